package org.stencilbook.notebook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Asks Jupyter's own command where things are, so that its search rules apply. */
final class Jupyter {
  private final List<List<String>> commands = new ArrayList<>();

  /** Prefers the Jupyter of the prefix, which need not be on the PATH. */
  Jupyter(Optional<Path> prefix) {
    prefix.stream()
        .flatMap(p -> List.of(p.resolve("bin/jupyter"), p.resolve("Scripts/jupyter.exe")).stream())
        .filter(Files::isExecutable)
        .forEach(program -> commands.add(List.of(program.toString())));
    commands.add(List.of("jupyter"));
    commands.add(List.of("python3", "-m", "jupyter"));
    commands.add(List.of("python", "-m", "jupyter"));
  }

  /** The installed kernels by name, each with its {@code resource_dir} and {@code spec}. */
  JsonObject kernels() throws IOException {
    String answer = ask("kernelspec", "list", "--json");
    try {
      JsonObject kernels =
          JsonParser.parseString(answer).getAsJsonObject().getAsJsonObject("kernelspecs");
      return kernels == null ? new JsonObject() : kernels;
    } catch (JsonParseException | IllegalStateException e) {
      throw new IOException(
          "'jupyter kernelspec list --json' printed no list of kernels. Run it to see why.", e);
    }
  }

  /** The folder that holds this user's {@code kernels}. */
  Path userData() throws IOException {
    return Path.of(ask("--data-dir").strip());
  }

  private String ask(String... arguments) throws IOException {
    for (List<String> command : commands) {
      List<String> line = new ArrayList<>(command);
      line.addAll(List.of(arguments));
      Optional<String> answer = outputOf(line);
      if (answer.isPresent()) {
        return answer.get();
      }
    }
    throw new IOException(
        "Found no Jupyter that answers 'jupyter "
            + String.join(" ", arguments)
            + "'. Activate the environment that has it, or get Jupyter and a Java kernel:\n"
            + Installer.WAYS_TO_A_KERNEL);
  }

  private static Optional<String> outputOf(List<String> line) throws InterruptedIOException {
    ProcessBuilder builder =
        new ProcessBuilder(line).redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().put("PYTHONIOENCODING", "utf-8");
    try {
      Process process = builder.start();
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      return process.waitFor() == 0 ? Optional.of(output) : Optional.empty();
    } catch (IOException noSuchProgram) {
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Interrupted while waiting for Jupyter.");
    }
  }
}
