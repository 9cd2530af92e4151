package org.stencilbook.notebook;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;

/**
 * The command {@code java -jar stencilbook-all.jar install}.
 *
 * @param prefix where to install, if not for the user
 * @param baseName the name of the Java kernel to build on
 */
record Installer(Optional<Path> prefix, String baseName) {
  static final String WAYS_TO_A_KERNEL =
      """
        pip install jupyterlab jjava                    (JJava)
        conda install -c conda-forge jupyterlab ijava   (IJava)\
      """;

  private static final String USAGE =
      """
      Usage: java -jar stencilbook-all.jar install [--user | --prefix DIR] [--kernel NAME]

      Writes the Jupyter kernel "stencilbook" on top of an installed IJava or JJava.
        --user         for this user (the default)
        --prefix DIR   into DIR/share/jupyter, as for a virtual or conda environment
        --kernel NAME  the kernel to build on (default: java)\
      """;

  /** Exits with 0 on success, 1 if installing failed and 2 for a wrong command line. */
  public static void main(String[] arguments) {
    if (List.of(arguments).contains("--help") || List.of(arguments).contains("-h")) {
      System.out.println(USAGE);
      return;
    }
    try {
      System.out.println(parse(arguments).install());
    } catch (IllegalArgumentException e) {
      System.err.println(e.getMessage() + "\n\n" + USAGE);
      System.exit(2);
    } catch (IOException e) {
      System.err.println(e.getMessage());
      System.exit(1);
    }
  }

  static Installer parse(String... arguments) {
    Deque<String> rest = new ArrayDeque<>();
    for (String argument : arguments) {
      rest.addAll(
          List.of(
              argument.matches("--\\w+=.*") ? argument.split("=", 2) : new String[] {argument}));
    }
    String command = rest.poll();
    if (!"install".equals(command)) {
      throw new IllegalArgumentException(
          command == null ? "Give a command." : "Unknown command '" + command + "'.");
    }
    boolean user = false;
    Optional<Path> prefix = Optional.empty();
    String baseName = "java";
    while (!rest.isEmpty()) {
      String option = rest.remove();
      switch (option) {
        case "--user" -> user = true;
        case "--prefix" -> prefix = Optional.of(Path.of(value(option, rest)).toAbsolutePath());
        case "--kernel" -> baseName = value(option, rest).toLowerCase(Locale.ROOT);
        default -> throw new IllegalArgumentException("Unknown option '" + option + "'.");
      }
    }
    if (user && prefix.isPresent()) {
      throw new IllegalArgumentException("Give --user or --prefix, not both.");
    }
    if (baseName.equals(Kernelspec.NAME)) {
      throw new IllegalArgumentException("--kernel names the kernel to build on, such as java.");
    }
    return new Installer(prefix, baseName);
  }

  private static String value(String option, Deque<String> rest) {
    String value = rest.poll();
    if (value == null || value.isEmpty() || value.startsWith("--")) {
      throw new IllegalArgumentException(option + " needs a value.");
    }
    return value;
  }

  /** Returns what to tell the user. */
  private String install() throws IOException {
    Path jar = bundle();
    Jupyter jupyter = new Jupyter(prefix);
    JsonObject kernels = jupyter.kernels();
    Kernelspec spec = onTopOf(kernels);
    Path data = prefix.isPresent() ? prefix.get().resolve("share/jupyter") : jupyter.userData();
    Path folder = data.resolve("kernels").resolve(Kernelspec.NAME).normalize();
    try {
      spec.write(folder, jar);
    } catch (FileSystemException e) {
      throw new IOException(
          "Cannot write to " + folder + " (" + e + "). Choose a --prefix that is yours.", e);
    }
    return "Installed the kernel 'stencilbook' in " + folder + "\non top of " + spec.baseFolder();
  }

  /** The kernelspec for the kernel to build on, among those that Jupyter has listed. */
  Kernelspec onTopOf(JsonObject kernels) throws IOException {
    if (!(kernels.get(baseName) instanceof JsonObject kernel)) {
      throw new IOException(
          "Jupyter has no kernel named '"
              + baseName
              + "' (it has: "
              + (kernels.isEmpty() ? "none" : String.join(", ", new TreeSet<>(kernels.keySet())))
              + "). Name yours with --kernel, or get one and run this again:\n"
              + WAYS_TO_A_KERNEL);
    }
    JsonObject spec = kernel.getAsJsonObject("spec");
    String folder = kernel.get("resource_dir").getAsString();
    if (!spec.has("argv") || !spec.toString().toLowerCase(Locale.ROOT).matches(".*[ij]java.*")) {
      throw new IOException(
          "The kernel in "
              + folder
              + " is neither IJava nor JJava. Name one of these with --kernel, or get one:\n"
              + WAYS_TO_A_KERNEL);
    }
    return new Kernelspec(spec, folder);
  }

  private static Path bundle() throws IOException {
    try {
      Path jar =
          Path.of(Installer.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (Files.isRegularFile(jar)) {
        return jar;
      }
      throw new IOException(jar + " is not a JAR. Run this from " + Kernelspec.JAR + ".");
    } catch (URISyntaxException e) {
      throw new IOException("Cannot tell where " + Kernelspec.JAR + " is: " + e.getMessage(), e);
    }
  }
}
