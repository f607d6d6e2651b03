package org.strandline.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.security.MessageDigest;
import java.util.Base64;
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
    private final String readToken;

    Guard(Settings settings) {
        loopback = LOOPBACK.matcher(settings.get(Keys.HOST)).matches();
        publicUrl = settings.get(Keys.PUBLIC_URL);
        token = settings.get(Keys.TOKEN);
        readToken = settings.get(Keys.READ_TOKEN);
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
        String authorization = Objects.requireNonNullElse(context.header("Authorization"), "");
        if ("GET".equals(context.req().getMethod())
                || "HEAD".equals(context.req().getMethod())) {
            if (!readToken.isEmpty() && !context.path().matches("/health/(live|ready)") && !mayRead(authorization)) {
                context.header("WWW-Authenticate", "Basic realm=\"Strandline\"");
                throw new HttpResponseException(
                        401, "send the read token as 'Authorization: Bearer TOKEN', or as the password");
            }
            return;
        }
        String origin = context.header("Origin");
        if (origin != null && !origin.equals(context.scheme() + "://" + host) && !origin.equals(publicUrl)) {
            throw new HttpResponseException(403, "pages of another origin may not post here");
        }
        // Without a token for writing, the one for reading stands in: what may not be read may not be written.
        String needed = token.isEmpty() ? readToken : token;
        if (!needed.isEmpty() && !same(bearer(authorization), needed)) {
            context.header("WWW-Authenticate", "Bearer");
            throw new HttpResponseException(401, "send the service's token as 'Authorization: Bearer TOKEN'");
        }
    }

    private boolean mayRead(String authorization) {
        String given = bearer(authorization);
        if (authorization.matches("(?i)basic +([a-z0-9+/]{4})*([a-z0-9+/]{2}==|[a-z0-9+/]{3}=)?")) {
            String pair = new String(
                    Base64.getDecoder()
                            .decode(authorization.substring("basic".length()).strip()),
                    UTF_8);
            given = pair.substring(pair.indexOf(':') + 1);
        }
        return same(given, readToken) || !token.isEmpty() && same(given, token);
    }

    private static String bearer(String authorization) {
        return authorization.replaceFirst("(?i)^bearer +", "");
    }

    private static boolean same(String given, String secret) {
        return MessageDigest.isEqual(given.getBytes(UTF_8), secret.getBytes(UTF_8));
    }
}
