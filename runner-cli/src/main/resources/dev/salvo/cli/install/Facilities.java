import java.awt.image.*;
import java.beans.*;
import java.io.*;
import java.net.*;
import java.net.http.*;
import java.security.*;
import java.util.*;
import java.util.jar.*;
import javax.imageio.*;
import javax.xml.parsers.*;

/** A sample for the class-data archive: it uses parts of the JDK that libraries often do. It opens no connection. */
public class Facilities {
    public static void main(String[] args) throws Exception {
        System.setProperty("java.awt.headless", "true");
        System.out.println(HttpClient.newHttpClient().version());
        System.out.println(HttpRequest.newBuilder(URI.create("http://localhost/")).build());
        System.out.println(MessageDigest.getInstance("SHA-256").digest(UUID.randomUUID().toString().getBytes()).length);
        System.out.println(Introspector.getBeanInfo(ArrayList.class).getPropertyDescriptors().length);
        System.out.println(Arrays.toString(Runnable.class.getAnnotations()));

        var bytes = new ByteArrayOutputStream();
        new JarOutputStream(bytes, new Manifest()).close();
        new JarInputStream(new ByteArrayInputStream(bytes.toByteArray())).close();
        DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new ByteArrayInputStream("<a b='c'/>".getBytes()));
        ImageIO.write(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB), "png", bytes);
    }
}
