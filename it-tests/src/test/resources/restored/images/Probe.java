import java.awt.image.BufferedImage;
import java.io.*;
import java.util.*;
import javax.imageio.ImageIO;

public class Probe {
    public static void main(String[] args) throws Exception {
        System.out.println(ImageIO.getUseCache() + " " + ImageIO.getCacheDirectory() + " " + java.awt.GraphicsEnvironment.isHeadless());
        System.out.println(new TreeSet<>(List.of(ImageIO.getReaderFormatNames())));
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(3, 4, BufferedImage.TYPE_BYTE_GRAY), "png", png);
        System.out.println(ImageIO.read(new ByteArrayInputStream(png.toByteArray())).getHeight());

        // Only a shutdown hook deletes the file of a stream that is left open.
        File cache = new File("image-cache");
        cache.mkdir();
        System.out.println(cache.list().length);
        ImageIO.setCacheDirectory(cache);
        ImageIO.createImageOutputStream(png).write(1);
    }
}
