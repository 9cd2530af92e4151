package org.stencilbook.table.internal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;
import org.stencilbook.internal.Interrupts;

/** Writes a file beside its place and then moves it there, so that a failure harms nothing. */
public final class SafeFile {
  /** Produces a file's bytes. */
  public interface Content {
    /** Writes them all. */
    void writeTo(OutputStream out) throws IOException;
  }

  private SafeFile() {}

  /** Creates or replaces a file, and returns its path as it was given. */
  public static Path write(Path file, Content content) {
    try {
      boolean exists = Files.exists(file);
      Path target = exists ? file.toRealPath() : file.toAbsolutePath(); // A link stays a link.
      if (exists && !Files.isRegularFile(target)) {
        throw new IOException("it is a folder or a device. Give the name of a file");
      }
      if (exists && !Files.isWritable(target)) {
        throw new AccessDeniedException(target.toString());
      }
      Path draft = target.resolveSibling(".stencilbook-" + UUID.randomUUID());
      try {
        try (FileChannel channel =
            FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
          var permissions = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
          if (exists && permissions != null) {
            permissions.setPermissions(Files.getPosixFilePermissions(target));
          }
          OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
          content.writeTo(out);
          out.flush();
          channel.force(false);
        }
        Interrupts.check();
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
      return file;
    } catch (IOException e) {
      Interrupts.check(); // An interrupt closes the channel, and the next write fails.
      String reason =
          e instanceof NoSuchFileException
              ? "its folder does not exist. Create the folder first"
              : e instanceof AccessDeniedException
                  ? "there is no permission to write it. Choose another place"
                  : e.getMessage() == null ? e.toString() : e.getMessage();
      throw new UncheckedIOException(
          "Cannot save " + file + ": " + reason + ". Nothing was changed.", e);
    }
  }
}
