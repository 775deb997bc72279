import java.awt.image.BufferedImage;
import java.io.*;
import javax.imageio.ImageIO;
import javax.imageio.spi.*;

public class Dirty {
    public static void main(String[] args) throws Exception {
        System.setProperty("java.awt.headless", "true");
        BufferedImage image = new BufferedImage(8, 8, BufferedImage.TYPE_INT_RGB);
        image.setRGB(1, 1, java.awt.Color.ORANGE.getRGB());
        for (String format : new String[] {"png", "gif", "bmp", "jpg"}) {
            System.out.println(ImageIO.write(image, format, new ByteArrayOutputStream()));
        }
        IIORegistry registry = IIORegistry.getDefaultInstance();
        registry.deregisterAll(ImageReaderSpi.class);
        ImageIO.setUseCache(false);
        ImageIO.setCacheDirectory(new File("."));
    }
}
