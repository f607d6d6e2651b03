package org.strandline.sink;

import java.io.StringWriter;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.strandline.text.Markup;

/** Builds an XML document in one namespace, an element a line. */
final class XmlDocument {
    private interface Step {
        void run() throws XMLStreamException;
    }

    private final StringWriter text = new StringWriter();
    private final XMLStreamWriter xml;

    XmlDocument(String root, String namespace) {
        try {
            xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
        line(() -> xml.writeStartDocument("UTF-8", "1.0"));
        line(() -> {
            xml.writeStartElement(root);
            xml.writeDefaultNamespace(namespace);
        });
    }

    private XmlDocument line(Step step) {
        try {
            step.run();
            xml.writeCharacters("\n");
            return this;
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
    }

    XmlDocument open(String name) {
        return line(() -> xml.writeStartElement(name));
    }

    XmlDocument close() {
        return line(xml::writeEndElement);
    }

    XmlDocument text(String name, String content) {
        return line(() -> {
            xml.writeStartElement(name);
            xml.writeCharacters(Markup.legal(content));
            xml.writeEndElement();
        });
    }

    /** An element with only attributes, given as name, value, name, value. */
    XmlDocument empty(String name, String... attributes) {
        return line(() -> {
            xml.writeEmptyElement(name);
            for (int i = 0; i < attributes.length; i += 2) {
                xml.writeAttribute(attributes[i], Markup.legal(attributes[i + 1]));
            }
        });
    }

    /** Closes every open element. */
    String finish() {
        return line(xml::writeEndDocument).text.toString();
    }
}
