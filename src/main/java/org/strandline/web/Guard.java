package org.strandline.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.regex.Pattern;
import org.strandline.settings.Keys;
import org.strandline.settings.Settings;

/** Keeps other sites' pages and callers without the token away from the service. */
final class Guard {
    private static final Pattern LOOPBACK = Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[?::1]?)(:\\d+)?");

    private final boolean loopback;
    private final String publicUrl;
    private final String token;

    Guard(Settings settings) {
        loopback = LOOPBACK.matcher(settings.get(Keys.HOST)).matches();
        publicUrl = settings.get(Keys.PUBLIC_URL);
        token = settings.get(Keys.TOKEN);
    }

    void check(Context context) {
        context.header("X-Content-Type-Options", "nosniff")
                .header("Cache-Control", "no-cache")
                .header("Content-Security-Policy", "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'");
        String host = Objects.requireNonNullElse(context.host(), "localhost");
        // A page can point its own name at 127.0.0.1, and would then count as the same origin.
        if (loopback && !LOOPBACK.matcher(host).matches() && !publicUrl.endsWith("//" + host)) {
            throw new HttpResponseException(
                    403, "this service answers to localhost only; behind a proxy, set http.public_url");
        }
        if ("GET".equals(context.req().getMethod())
                || "HEAD".equals(context.req().getMethod())) {
            return;
        }
        String origin = context.header("Origin");
        if (origin != null && !origin.equals(context.scheme() + "://" + host) && !origin.equals(publicUrl)) {
            throw new HttpResponseException(403, "pages of another origin may not post here");
        }
        String given =
                Objects.requireNonNullElse(context.header("Authorization"), "").replaceFirst("(?i)^bearer +", "");
        if (!token.isEmpty() && !MessageDigest.isEqual(given.getBytes(UTF_8), token.getBytes(UTF_8))) {
            context.header("WWW-Authenticate", "Bearer");
            throw new HttpResponseException(401, "send the service's token as 'Authorization: Bearer TOKEN'");
        }
    }
}
