package mdt.integration.release;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import mdt.api.annotation.Internal;

/**
 * Lists the changes to a public API other than additions. It compares whole generic signatures,
 * since japicmp 0.27 passes changed type arguments and some hidden fields.
 */
final class ApiBreaks {
  // These are public only because other packages of ours use them.
  private static final Pattern INTERNAL = Pattern.compile(".*/internal/.*|mdt/app/.*/.*");

  private final Set<String> offered = new TreeSet<>();

  /** For each type that a user can extend, what a subclass must implement. */
  private final Map<String, Set<String>> demanded = new TreeMap<>();

  private ApiBreaks(List<Path> jars) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path jar : Iterables.concat(jars, Lists.transform(Release.thirdParty(), Path::of))) {
      urls.add(jar.toUri().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(urls.toArray(new URL[0]), ClassLoader.getPlatformClassLoader())) {
      for (Path jar : jars) {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
          for (String entry : zip.stream().map(ZipEntry::getName).toList()) {
            if (entry.endsWith(".class") && !INTERNAL.matcher(entry).matches()) {
              add(Class.forName(entry.replace(".class", "").replace('/', '.'), false, loader));
            }
          }
        }
      }
    } catch (ClassNotFoundException listed) {
      throw new IllegalStateException(listed);
    }
  }

  static List<String> between(List<Path> released, List<Path> current) throws IOException {
    ApiBreaks before = new ApiBreaks(released);
    ApiBreaks after = new ApiBreaks(current);
    List<String> breaks = new ArrayList<>();
    Sets.difference(before.offered, after.offered).forEach(lost -> breaks.add("lost: " + lost));
    before.demanded.forEach(
        (type, methods) ->
            Sets.difference(after.demanded.getOrDefault(type, Set.of()), methods)
                .forEach(method -> breaks.add("newly abstract: " + method)));
    return breaks;
  }

  private void add(Class<?> type) {
    for (Class<?> outer = type; outer != null; outer = outer.getEnclosingClass()) {
      if (!isVisible(outer.getModifiers()) || isInternal(outer) || isInternal(outer.getPackage())) {
        return;
      }
    }
    offered.add(type.toGenericString() + (type.isSealed() ? ", sealed" : ""));
    for (Type parent : Lists.asList(type.getGenericSuperclass(), type.getGenericInterfaces())) {
      if (parent != null && parent != Object.class) {
        offered.add(type.getName() + " is a " + parent.getTypeName());
      }
    }
    if (type.isRecord()) {
      offered.add(type.getName() + " has " + Arrays.toString(type.getRecordComponents()));
    }
    visible(type.getDeclaredFields()).map(Field::toGenericString).forEach(offered::add);
    Stream.concat(visible(type.getDeclaredConstructors()), visible(type.getDeclaredMethods()))
        .map(Executable::toGenericString)
        .forEach(offered::add);
    if (!type.isSealed()) {
      demanded.put(
          type.getName(),
          Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredMethods()))
              .filter(method -> Modifier.isAbstract(method.getModifiers()))
              .map(Method::toGenericString)
              .collect(Collectors.toCollection(TreeSet::new)));
    }
  }

  private static <M extends Member & AnnotatedElement> Stream<M> visible(M[] members) {
    return Stream.of(members)
        .filter(one -> isVisible(one.getModifiers()) && !one.isSynthetic() && !isInternal(one));
  }

  // By name, since each build has a class loader of its own.
  private static boolean isInternal(AnnotatedElement element) {
    return Stream.of(element.getAnnotations())
        .anyMatch(mark -> mark.annotationType().getName().equals(Internal.class.getName()));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
