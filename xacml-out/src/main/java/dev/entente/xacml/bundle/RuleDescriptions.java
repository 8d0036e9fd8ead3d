package dev.entente.xacml.bundle;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Finds the description of a rule in the policy files. */
final class RuleDescriptions {
  private RuleDescriptions() {}

  static Optional<String> find(Path policies, String rule) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);

    try (Stream<Path> files = Files.list(policies)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".xml")).sorted().toList()) {
        try (InputStream in = Files.newInputStream(file)) {
          XMLStreamReader xml = factory.createXMLStreamReader(in);
          while (xml.hasNext()) {
            if (xml.next() == XMLStreamReader.START_ELEMENT
                && rule.equals(xml.getAttributeValue(null, "RuleId"))) {
              xml.nextTag();
              return xml.getLocalName().equals("Description")
                  ? Optional.of(xml.getElementText())
                  : Optional.empty();
            }
          }
        } catch (XMLStreamException e) {
          throw new FileSystemException(file.toString(), null, e.getMessage());
        }
      }
    }
    return Optional.empty();
  }
}
