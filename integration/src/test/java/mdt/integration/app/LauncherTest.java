package mdt.integration.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Files;
import java.util.List;
import mdt.testing.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LauncherTest extends Installed {
  @Test
  void onlyMdtsOwnStatusesAreVerdicts() throws Exception {
    Run unstarted =
        shell("MDT_JAVA_OPTS=-Xmx1k ./link check").exits(2).complains("before there was a verdict");
    assertEquals("", unstarted.out());
    Fixtures.jar(folder.resolve("halting.jar"), "Halting");
    shell("./link check --feature-path halting.jar").exits(2).complains("ended with status 0");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aCapOnAddressSpaceIsKeptToOrNamed() throws Exception {
    shell("ulimit -v 1000000; ./link run -e '1 + 2'").exits(0).prints("3 : Int");
    // The search has several threads, whose stacks must leave room for each other.
    shell("ulimit -v 2000000; ./link test --features arith --seconds 0.1").exits(0);
    Run refused = shell("ulimit -v 1000000; MDT_JAVA_OPTS=-Xmx2g ./link run -e 1");
    refused.exits(2).complains("ulimit -v allows 1000000 KiB");
    assertFalse(refused.err().contains("Java 17"), refused::err);
  }

  @Test
  void onlyAnOldJavaIsBlamedForItsVersion() throws Exception {
    Files.writeString(
        Files.createDirectories(folder.resolve("old/bin")).resolve("java"),
        "#!/bin/sh\n[ \"$1\" != -version ] || echo \"openjdk version \\\"$V\\\" 2023-01-17\" >&2\nexit 1\n");
    for (String version : List.of("1.8.0_362", "11.0.18", "17.0.6", "21")) {
      Run run =
          shell("chmod +x old/bin/java; V=" + version + " JAVA_HOME=old ./link check").exits(2);
      assertEquals(version.matches("1\\..*|11.*"), run.err().contains("needs Java 17"), run::err);
    }
  }

  @Test
  void theCachePrunesOnlyItsOwnHealsAndFollowsAShim() throws Exception {
    // A Java that only logs its calls and makes archives keeps this quick.
    Files.writeString(
        Files.createDirectories(folder.resolve("shim/bin")).resolve("java"),
        """
        #!/bin/sh
        for word; do
          case $word in
            -Xinternalversion) exec cat version ;;
            -XX:ArchiveClassesAtExit=*) echo "made for $(cat version)" | tee -a log >"${word#*=}" ;;
            -XX:SharedArchiveFile=*) echo "used one $(cat "${word#*=}")" >>log ;;
          esac
        done
        exit 80
        """);
    shell(
            """
            set -e
            chmod +x shim/bin/java
            export JAVA_HOME=$PWD/shim MDT_CACHE="$PWD/my cache"
            mkdir "$MDT_CACHE"
            (cd "$MDT_CACHE" && touch -t 200001010000 1.jsa 2024-notes.jsa 3.jsa 4.jsa 5.jsa mdt-1-mine.jsa mdt-1-2.bare.jsa)
            echo 17 >version; ./link; ./link
            for own in "$MDT_CACHE"/mdt-*[0-9].jsa; do echo made >"$own"; done
            echo truncated >>log; ./link
            for next in 21 22 23 24 25; do echo $next >version; ./link; done
            cat log
            ls "$MDT_CACHE" | sed -E 's/^mdt-[0-9]+-[0-9]+/OURS/' | LC_ALL=C sort
            """)
        .matches("launcher/cache");
  }

  @Test
  void aClosedPipeEndsACommandAtOnceAndInSilence() throws Exception {
    Fixtures.jar(folder.resolve("endless.jar"), "Endless");
    shell(
            """
            { ./link trace --feature-path endless.jar --max-steps 9000000000000 -e unit; echo $? >status; } | head -n 2
            cat status
            ./link rules | true
            ./link rules >/dev/full
            """)
        .matches("launcher/closed-pipe");
  }

  @ParameterizedTest
  @ValueSource(strings = {"TERM", "KILL"})
  void killingTheLauncherEndsJava(String signal) throws Exception {
    Fixtures.jar(folder.resolve("endless.jar"), "Endless");
    // The reader sees the end of its input only when Java has gone.
    shell(
            """
            mkfifo pipe
            ./link trace --feature-path endless.jar --max-steps 9000000000000 -e unit >pipe &
            { read -r first; kill -s %s $!; cat >/dev/null; echo "ended after $first"; } <pipe
            """
                .formatted(signal))
        .exits(0)
        .prints("ended after unit");
  }

  @Test
  void aFullHeapDoesNotDisturbTheWatchOnTheLauncher() throws Exception {
    Fixtures.jar(folder.resolve("hoarding.jar"), "Hoarding");
    assertEquals(
        new Run(0, "unit : Unit\n", ""),
        shell("MDT_JAVA_OPTS=-Xmx32m ./link run --feature-path hoarding.jar -e unit"));
  }

  @Test
  @Tag("slow")
  void aFailedWriteLeavesTheOldFileWholeAndGivesTheReason() throws Exception {
    shell(
            """
            mkdir work && cd work && echo old >rules.txt && ../link export coq --features arith -o coq >/dev/null 2>&1
            cp -r coq before
            (ulimit -f 2; ../link rules -o rules.txt; ../link export coq -o coq)
            ../link rules -o absent/rules.txt; ../link rules -o coq; ../link rules -o /dev/full
            cat rules.txt; diff -r coq before; ls -A
            """)
        .matches("launcher/failed-writes");
  }

  @Test
  void devicesAndPipesAreStillTargets() throws Exception {
    shell(
            """
            set -e
            mkfifo pipe
            ./link type -e 1 -o pipe & cat pipe; wait; test -p pipe
            ./link type -e 2 -o /dev/null; test -c /dev/null
            ./link type -e 3 -o /dev/stdout | cat
            """)
        .matches("launcher/devices");
  }

  @Test
  void javaGetsTheCallersInputAndOpenFiles() throws Exception {
    shell("echo 2 >two; echo 1 | ./link run - /dev/fd/9 9<two; ./link run -e 3 <&-")
        .exits(0)
        .prints("-: 1 : Int\n/dev/fd/9: 2 : Int\n3 : Int\n");
  }

  @Test
  void theDistributionMayLieUnderAnExclamationMark() throws Exception {
    shell("mv 'my mdt' 'wow!' && 'wow!/bin/mdt' rules --format html && 'wow!/bin/mdt' new sample")
        .exits(0)
        .prints("<style>", "feature-sample");
  }
}
