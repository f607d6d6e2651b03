package org.strandline;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A program written against a release keeps linking. The lists in api/ are made by {@link #main} and never edited. */
class ReleasedApiTest {
    private static final Path LISTS = Path.of("src/test/resources/api");

    /** Prints the list for the Strandline on the class path, at a release. */
    public static void main(String[] arguments) {
        signatures().forEach(System.out::println);
    }

    private static boolean offered(Class<?> type) {
        return type == null
                || Modifier.isPublic(type.getModifiers()) && !internal(type) && offered(type.getEnclosingClass());
    }

    private static boolean internal(AnnotatedElement element) {
        return Arrays.stream(element.getAnnotations())
                .anyMatch(mark -> "Internal".equals(mark.annotationType().getSimpleName()));
    }

    private static SortedSet<String> signatures() {
        SortedSet<String> lines = new TreeSet<>();
        for (JavaClass found : new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("org.strandline")) {
            Class<?> type = found.reflect();
            if (offered(type)) {
                lines.add(type.toGenericString());
                Stream.concat(
                                Stream.ofNullable(type.getGenericSuperclass()),
                                Arrays.stream(type.getGenericInterfaces()))
                        .map(java.lang.reflect.Type::getTypeName)
                        .filter(parent ->
                                !parent.startsWith("java.lang.Object") && !parent.matches("java.lang.(Record|Enum).*"))
                        .forEach(parent -> lines.add(type.getName() + " is " + parent));
                Stream.<Executable>concat(
                                Arrays.stream(type.getDeclaredMethods()), Arrays.stream(type.getDeclaredConstructors()))
                        .filter(member -> Modifier.isPublic(member.getModifiers())
                                && !member.isSynthetic()
                                && !internal(member)
                                && !member.getName().matches("equals|hashCode|toString"))
                        .forEach(member -> lines.add(member.toGenericString()));
                Arrays.stream(type.getDeclaredFields())
                        .filter(field -> Modifier.isPublic(field.getModifiers()) && !internal(field))
                        .forEach(field -> lines.add(field.toGenericString()
                                + (field.isEnumConstant()
                                        ? " #"
                                                + Arrays.stream(type.getEnumConstants())
                                                        .map(constant -> ((Enum<?>) constant).name())
                                                        .toList()
                                                        .indexOf(field.getName())
                                        : "")));
            }
        }
        return lines.stream()
                .map(line -> line.replaceAll("org\\.strandline\\.|java\\.(lang|util)\\.|\\b(public|synchronized) ", ""))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static Set<String> released() throws IOException {
        Set<String> lines = new TreeSet<>();
        try (Stream<Path> files = Files.list(LISTS)) {
            for (Path file : files.toList()) {
                lines.addAll(Files.readAllLines(file));
            }
        }
        return lines;
    }

    @Test
    void noReleasedSignatureIsLost() throws IOException {
        Set<String> lost = released();
        assertThat(lost).hasSizeGreaterThan(1000);
        lost.removeAll(signatures());
        assertThat(lost).isEmpty();
    }

    @Test
    void noTypeOrDutyIsOfferedByAccident() throws IOException {
        Set<String> added = signatures();
        added.removeAll(released());
        assertThat(added)
                .as("mark a new type @Internal, and give a new interface method a default")
                .noneMatch(line -> line.matches("(.* )?(class|interface|enum|record|abstract) .*")
                        && !line.endsWith("text.Internal"));
    }
}
