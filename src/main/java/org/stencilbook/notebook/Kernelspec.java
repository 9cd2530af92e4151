package org.stencilbook.notebook;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/**
 * The kernelspec {@code stencilbook}: a Java kernel's own, plus our JAR, start-up call and options.
 *
 * @param base the contents of that kernel's {@code kernel.json}
 * @param baseFolder the folder of that file
 */
record Kernelspec(JsonObject base, String baseFolder) {
  static final String NAME = "stencilbook";
  static final String JAR = "stencilbook-all.jar";

  /** Java's default heap is a quarter of the memory, which is too little in Binder's 1 GB. */
  private static final String JVM_OPTIONS =
      "--add-modules=jdk.incubator.vector -XX:MaxRAMPercentage=50"
          + " -Djava.awt.headless=true -Dfile.encoding=UTF-8";

  /** Writes {@code kernel.json} and a copy of the JAR into the folder, in place of older ones. */
  void write(Path folder, Path jar) throws IOException {
    Path copy = folder.toAbsolutePath().normalize().resolve(JAR);
    String json =
        new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(with(copy));
    Files.createDirectories(folder);
    try (InputStream bytes = Files.newInputStream(jar)) {
      replace(copy, bytes);
    }
    replace(
        folder.resolve("kernel.json"),
        new ByteArrayInputStream((json + "\n").getBytes(StandardCharsets.UTF_8)));
  }

  private JsonObject with(Path jar) throws IOException {
    if (jar.toString().contains(File.pathSeparator)) {
      throw new IOException(
          jar.getParent()
              + " has a '"
              + File.pathSeparator
              + "' in it, which a Java class path cannot hold. Choose another --prefix.");
    }
    // The kernels read it as a glob with forward slashes, after Jupyter has expanded each "$".
    String classPath = jar.toString().replace(File.separatorChar, '/').replace("$", "$$");

    JsonObject env = base.get("env") instanceof JsonObject own ? own.deepCopy() : new JsonObject();
    // Neither kernel reads the other's variables, so setting both spares telling them apart.
    for (String kernel : List.of("IJAVA_", "JJAVA_")) {
      prepend(env, kernel + "CLASSPATH", classPath, File.pathSeparator);
      prepend(env, kernel + "STARTUP_SCRIPT", "org.stencilbook.notebook.Notebook.load();", "\n");
    }
    // Not in argv: JJava's launcher starts a second JVM, which only the environment reaches.
    prepend(env, "JDK_JAVA_OPTIONS", JVM_OPTIONS, " ");

    JsonArray argv = new JsonArray();
    for (JsonElement argument : base.getAsJsonArray("argv")) {
      argv.add(argument.getAsString().replace("{resource_dir}", baseFolder));
    }

    JsonObject spec = base.deepCopy();
    spec.add("argv", argv);
    spec.add("env", env);
    spec.addProperty("display_name", "Stencilbook");
    spec.addProperty("language", "java");
    spec.addProperty("interrupt_mode", "message");
    return spec;
  }

  /** Ours goes first, so that what the user has set in the base kernel has the last word. */
  private static void prepend(JsonObject env, String name, String ours, String separator) {
    env.addProperty(name, env.has(name) ? ours + separator + env.get(name).getAsString() : ours);
  }

  /** By a rename, so that running kernels keep the JAR that they have open. */
  private static void replace(Path file, InputStream content) throws IOException {
    Path draft = file.resolveSibling(file.getFileName() + "." + ProcessHandle.current().pid());
    try {
      Files.copy(content, draft, StandardCopyOption.REPLACE_EXISTING);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
