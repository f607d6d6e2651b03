package org.strandline.sink;

import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.MimeMessage;
import java.time.Duration;
import java.util.Date;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.strandline.alert.SentAlert;
import org.strandline.settings.Keys;
import org.strandline.settings.Settings;
import org.strandline.settings.Subscriber;
import org.strandline.text.InputException;

/** Alerts as plain mail. The messages of one alert form a thread, and a repeated one keeps its id. */
final class MailChannel implements Channel {
    private static final Logger LOG = LoggerFactory.getLogger(MailChannel.class);

    private final Subscriber subscriber;
    private final Settings settings;
    private final AlertText text;
    private final Session session;

    MailChannel(Subscriber subscriber, Settings settings, AlertText text) {
        this.subscriber = subscriber;
        this.settings = settings;
        this.text = text;
        String security = settings.get(Keys.MAIL_SECURITY);
        long timeout = settings.get(Keys.WEBHOOK_TIMEOUT).toMillis();
        Properties properties = new Properties();
        Map.of(
                        "host",
                        settings.get(Keys.MAIL_HOST),
                        "port",
                        settings.get(Keys.MAIL_PORT),
                        "ssl.enable",
                        "tls".equals(security),
                        "starttls.enable",
                        "starttls".equals(security),
                        "starttls.required",
                        "starttls".equals(security),
                        "connectiontimeout",
                        timeout,
                        "timeout",
                        timeout,
                        "writetimeout",
                        timeout,
                        "sendpartial",
                        true)
                .forEach((name, value) -> properties.put("mail.smtp." + name, value.toString()));
        session = Session.getInstance(properties);
    }

    @Override
    public Answer send(SentAlert message) {
        try {
            if (settings.get(Keys.MAIL_USER).isEmpty()) {
                Transport.send(compose(message));
            } else {
                Transport.send(compose(message), settings.get(Keys.MAIL_USER), settings.get(Keys.MAIL_PASSWORD));
            }
        } catch (MessagingException e) {
            // One mailbox that is gone must not have the others sent the same mail for ever.
            if (!(e instanceof SendFailedException partly
                    && count(partly.getValidSentAddresses()) > 0
                    && count(partly.getValidUnsentAddresses()) == 0)) {
                return new Answer(Outcome.FAILED, InputException.describe(e).strip(), Duration.ZERO);
            }
            LOG.warn("The mail server refused an address of {}: {}", subscriber, InputException.describe(e));
        }
        return new Answer(Outcome.DELIVERED, "", Duration.ZERO);
    }

    private static int count(Object @Nullable [] addresses) {
        return addresses == null ? 0 : addresses.length;
    }

    private MimeMessage compose(SentAlert message) throws MessagingException {
        String from = settings.get(Keys.MAIL_FROM);
        String domain = from.substring(from.indexOf('@'));
        MimeMessage mail = new MimeMessage(session) {
            @Override
            protected void updateMessageID() throws MessagingException {
                setHeader("Message-ID", "<" + message.alert().messageId() + domain + ">");
            }
        };
        mail.setFrom(from);
        mail.setRecipients(Message.RecipientType.TO, subscriber.url().getSchemeSpecificPart());
        // A name that looks like an encoded word would be decoded by the reader's program.
        mail.setSubject(text.subject(message).replace("=?", "= ?"), "UTF-8");
        mail.setSentDate(Date.from(message.sent()));
        mail.setHeader("Auto-Submitted", "auto-generated");
        mail.setHeader("References", "<" + message.alert().id() + domain + ">");
        mail.setText(text.subject(message) + "\n\n" + text.body(message) + "\n\n" + text.link(message) + "\n", "UTF-8");
        return mail;
    }
}
