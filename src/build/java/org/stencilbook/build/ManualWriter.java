package org.stencilbook.build;

import com.sun.source.doctree.DocCommentTree;
import com.sun.source.doctree.DocTree;
import com.sun.source.doctree.EndElementTree;
import com.sun.source.doctree.HiddenTree;
import com.sun.source.doctree.LinkTree;
import com.sun.source.doctree.LiteralTree;
import com.sun.source.doctree.ParamTree;
import com.sun.source.doctree.ReturnTree;
import com.sun.source.doctree.StartElementTree;
import com.sun.source.doctree.TextTree;
import com.sun.source.doctree.ThrowsTree;
import com.sun.source.doctree.ValueTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.DocTrees;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.ToolProvider;

/**
 * Writes the Javadoc of the public API into the resource that {@code help} reads. Maven runs this
 * file as source, with the source folder and the file to write, so it is ASCII and stands alone.
 *
 * <p>Each line is a type or a member, with tabs between its package, type, name (empty for a type),
 * signature and HTML. A line break in the HTML is written as a character reference.
 */
public final class ManualWriter {
  private final DocTrees trees;
  private final List<String> lines = new ArrayList<>();

  private ManualWriter(DocTrees trees) {
    this.trees = trees;
  }

  public static void main(String[] arguments) throws IOException {
    Path root = Path.of(arguments[0]);
    List<Path> sources;
    try (Stream<Path> files = Files.walk(root)) {
      sources =
          files
              .filter(file -> file.toString().endsWith(".java"))
              .filter(file -> !root.relativize(file).toString().matches(".*\\binternal\\b.*"))
              .sorted()
              .toList();
    }
    var compiler = ToolProvider.getSystemJavaCompiler();
    try (var files = compiler.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8)) {
      var units = files.getJavaFileObjectsFromPaths(sources);
      var task =
          (JavacTask) compiler.getTask(null, files, null, List.of("-proc:none"), null, units);
      ManualWriter writer = new ManualWriter(DocTrees.instance(task));
      for (CompilationUnitTree unit : task.parse()) {
        for (Tree type : unit.getTypeDecls()) {
          writer.visit(new TreePath(new TreePath(unit), type), "");
        }
      }
      Path target = Path.of(arguments[1]);
      Files.createDirectories(target.toAbsolutePath().getParent());
      Files.writeString(target, String.join("\n", writer.lines) + "\n");
    }
  }

  private void visit(TreePath path, String owner) {
    DocCommentTree doc = trees.getDocCommentTree(path);
    if (doc != null && doc.getBlockTags().stream().anyMatch(HiddenTree.class::isInstance)) {
      return;
    }
    Tree leaf = path.getLeaf();
    if (leaf instanceof ClassTree type && isPublic(path, type.getModifiers())) {
      String name = (owner.isEmpty() ? "" : owner + ".") + type.getSimpleName();
      add(path, name, "", declaration(type, name), html(doc));
      components(type).forEach(component -> addAccessor(path, name, component));
      type.getMembers().forEach(member -> visit(new TreePath(path, member), name));
    } else if (leaf instanceof MethodTree method && isPublic(path, method.getModifiers())) {
      boolean inherited = method.getModifiers().toString().contains("@Override");
      if (doc != null || !inherited) {
        boolean constructor = method.getReturnType() == null;
        String name = constructor ? "new" : method.getName().toString();
        String head = constructor ? "new " + owner : method.getReturnType() + " " + name;
        String signature = head + parameters(method.getParameters());
        add(path, owner, name, prefix(method.getModifiers()) + signature, html(doc));
      }
    } else if (leaf instanceof VariableTree field && isPublic(path, field.getModifiers())) {
      String signature = prefix(field.getModifiers()) + field.getType() + " " + field.getName();
      add(path, owner, field.getName().toString(), signature, html(doc));
    }
  }

  private static boolean isPublic(TreePath path, ModifiersTree modifiers) {
    return modifiers.getFlags().contains(Modifier.PUBLIC)
        || (path.getParentPath().getLeaf().getKind() == Tree.Kind.INTERFACE
            && !modifiers.getFlags().contains(Modifier.PRIVATE));
  }

  private static String prefix(ModifiersTree modifiers) {
    return modifiers.getFlags().contains(Modifier.STATIC) ? "static " : "";
  }

  private static String declaration(ClassTree type, String name) {
    String head = type.getKind().name().toLowerCase(Locale.ROOT) + " " + name;
    return type.getKind() == Tree.Kind.RECORD ? head + parameters(components(type)) : head;
  }

  /** The parser turns a record's components into its only instance fields. */
  private static List<VariableTree> components(ClassTree type) {
    return type.getMembers().stream()
        .filter(member -> type.getKind() == Tree.Kind.RECORD && member instanceof VariableTree)
        .map(VariableTree.class::cast)
        .filter(field -> !field.getModifiers().getFlags().contains(Modifier.STATIC))
        .toList();
  }

  /** An implicit accessor is documented by the record's tag for its component. */
  private void addAccessor(TreePath record, String owner, VariableTree component) {
    String name = component.getName().toString();
    for (Tree member : ((ClassTree) record.getLeaf()).getMembers()) {
      if (member instanceof MethodTree method
          && method.getName().contentEquals(name)
          && method.getParameters().isEmpty()
          && trees.getDocComment(new TreePath(record, method)) != null) {
        return;
      }
    }
    DocCommentTree doc = trees.getDocCommentTree(record);
    String html = "";
    for (DocTree tag : doc == null ? List.<DocTree>of() : doc.getBlockTags()) {
      if (tag instanceof ParamTree param && param.getName().getName().contentEquals(name)) {
        html = inline(param.getDescription());
      }
    }
    add(record, owner, name, component.getType() + " " + name + "()", html);
  }

  private static String parameters(List<? extends VariableTree> parameters) {
    // A parameter prints with its dots, if it takes any number of arguments.
    return parameters.stream()
        .map(p -> (p.toString().contains("...") ? dotted(p) : p.getType()) + " " + p.getName())
        .collect(Collectors.joining(", ", "(", ")"));
  }

  private static String dotted(VariableTree parameter) {
    return parameter.getType().toString().replaceFirst("\\[]$", "...");
  }

  private void add(TreePath path, String type, String name, String signature, String html) {
    lines.add(
        String.join(
            "\t",
            path.getCompilationUnit().getPackageName().toString(),
            type,
            name,
            signature.replaceAll("@\\w+\\s*", "").replaceAll("\\s+", " "),
            html.strip().replace("\r", "").replace("\n", "&#10;").replace('\t', ' ')));
  }

  private static String html(DocCommentTree doc) {
    if (doc == null) {
      return "";
    }
    StringBuilder tags = new StringBuilder();
    for (DocTree tag : doc.getBlockTags()) {
      if (tag instanceof ParamTree param && !param.isTypeParameter()) {
        tags.append(item(code(param.getName().toString()) + ":", param.getDescription()));
      } else if (tag instanceof ReturnTree result) {
        tags.append(item("Returns", result.getDescription()));
      } else if (tag instanceof ThrowsTree thrown) {
        String name = code(thrown.getExceptionName().getSignature());
        tags.append(item("Throws " + name, thrown.getDescription()));
      }
    }
    return inline(doc.getFullBody()) + (tags.isEmpty() ? "" : "<ul>" + tags + "</ul>");
  }

  private static String item(String head, List<? extends DocTree> description) {
    return "<li>" + head + " " + inline(description) + "</li>";
  }

  private static String inline(List<? extends DocTree> parts) {
    StringBuilder html = new StringBuilder();
    boolean preformatted = false;
    for (DocTree part : parts) {
      if (part instanceof StartElementTree start && start.getName().contentEquals("pre")) {
        preformatted = true;
      } else if (part instanceof EndElementTree end && end.getName().contentEquals("pre")) {
        preformatted = false;
      }
      html.append(inline(part, preformatted));
    }
    return html.toString();
  }

  private static String inline(DocTree part, boolean preformatted) {
    if (part instanceof TextTree text) {
      return escape(preformatted ? text.getBody() : text.getBody().replaceAll("\\s+", " "));
    } else if (part instanceof LiteralTree literal) {
      String body = literal.getBody().getBody();
      return preformatted
          ? escape(body.stripTrailing().replaceFirst("^\\s*\n", "").stripIndent())
          : code(body.replaceAll("\\s+", " ").strip());
    } else if (part instanceof LinkTree link) {
      return link.getLabel().isEmpty()
          ? reference(link.getReference().getSignature())
          : inline(link.getLabel());
    } else if (part instanceof ValueTree value && value.getReference() != null) {
      return reference(value.getReference().getSignature());
    } else if (part instanceof ReturnTree result) {
      return "Returns " + inline(result.getDescription()) + ".";
    }
    return part.toString(); // An element or an entity, which is HTML already.
  }

  private static String reference(String signature) {
    return code(signature.replaceFirst("^#", "").replace('#', '.').replaceAll("\\s+", " "));
  }

  private static String code(String text) {
    return "<code>" + escape(text) + "</code>";
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
