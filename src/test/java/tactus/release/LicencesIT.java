package tactus.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** The jar says what it holds. */
class LicencesIT {
    @Test
    void everyLibraryThatMavenStampedIsListedInTheJar() throws IOException {
        try (ZipFile jar = new ZipFile("target/tactus.jar")) {
            String list = new String(
                    jar.getInputStream(jar.getEntry("META-INF/licenses/README.md"))
                            .readAllBytes(),
                    UTF_8);
            List<String> libraries = jar.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.matches("META-INF/maven/(?!tactus/).*/pom.properties"))
                    .map(name -> name.split("/")[3])
                    .toList();
            assertThat(libraries)
                    .contains("jlayer")
                    .allSatisfy(library -> assertThat(list).contains("`" + library + "`"));
            assertThat(jar.getEntry("META-INF/LICENSE")).isNotNull();
        }
    }
}
