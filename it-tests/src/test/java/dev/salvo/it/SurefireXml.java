package dev.salvo.it;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** A report in Surefire's form, read by the JDK's parser, which refuses anything that is not well-formed. */
record SurefireXml(Document document) {
    static SurefireXml read(Path file) throws Exception {
        return new SurefireXml(
                DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(file.toFile()));
    }

    List<Element> all(String tag) {
        NodeList nodes = document.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }

    /** Each test as {@code class.name outcome}. */
    List<String> outcomes() {
        return all("testcase").stream()
                .map(test -> test.getAttribute("classname") + "." + test.getAttribute("name") + " "
                        + Stream.of("failure", "error", "skipped", "flakyFailure")
                                .filter(tag -> test.getElementsByTagName(tag).getLength() > 0)
                                .findFirst()
                                .orElse("passed"))
                .toList();
    }
}
