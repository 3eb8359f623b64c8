package dev.graunt.app;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.graunt.engine.Internal;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.TypeVariable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The supported part of a library, as a line for each type and member that changes whenever a caller could notice. */
final class Signatures {
    /** What every object, enum or record has. */
    private static final Set<String> IMPLIED = Set.of("equals", "hashCode", "toString", "values", "valueOf");

    private static final int SHOWN = Modifier.PROTECTED | Modifier.ABSTRACT | Modifier.STATIC;

    private Signatures() {}

    /** The lines of the package and those below it, in the jar or the folder that holds the given class. */
    static List<String> of(Class<?> anchor) {
        return new ClassFileImporter()
                .importUrl(anchor.getProtectionDomain().getCodeSource().getLocation()).stream()
                        .filter(type -> type.getName().startsWith(anchor.getPackageName() + "."))
                        .<Class<?>>map(JavaClass::reflect)
                        .filter(Signatures::isSupported)
                        .sorted(Comparator.comparing(Class::getName))
                        .flatMap(Signatures::lines)
                        .toList();
    }

    static boolean isSupported(Class<?> type) {
        return isVisible(type.getModifiers())
                && !type.isAnnotationPresent(Internal.class)
                && !type.getPackage().isAnnotationPresent(Internal.class)
                && (type.getEnclosingClass() == null || isSupported(type.getEnclosingClass()));
    }

    static boolean isSupported(Member member) {
        return isVisible(member.getModifiers())
                && !member.isSynthetic()
                && !((AnnotatedElement) member).isAnnotationPresent(Internal.class)
                && isSupported(member.getDeclaringClass());
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static Stream<String> lines(Class<?> type) {
        Stream<String> members = Stream.<Member[]>of(
                        type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
                .flatMap(Arrays::stream)
                .filter(member -> isSupported(member) && !isImplied(member))
                .map(member -> member instanceof Field field ? field(field) : executable((Executable) member))
                .sorted();
        return Stream.concat(Stream.of(heading(type)), members)
                .map(line -> (type.getName() + line)
                        .replace("@org.jspecify.annotations.Nullable()", "@Nullable")
                        .replace("java.lang.", ""));
    }

    private static boolean isImplied(Member member) {
        return member instanceof Method method
                && IMPLIED.contains(method.getName())
                && (!method.getName().startsWith("value")
                        || method.getDeclaringClass().isEnum());
    }

    private static String heading(Class<?> type) {
        String kind = type.isInterface() ? "interface" : type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
        String parents = Stream.concat(
                        Stream.ofNullable(kind.equals("class") ? type.getGenericSuperclass() : null),
                        Stream.of(type.getGenericInterfaces()))
                .filter(parent -> !parent.equals(Object.class))
                .map(parent -> ", a " + parent.getTypeName())
                .collect(Collectors.joining());
        return variables(type.getTypeParameters()) + " "
                + (kind.equals("class") && Modifier.isFinal(type.getModifiers()) ? "final " : "")
                + (type.isSealed() && !type.isEnum() ? "sealed " : "") + kind + parents;
    }

    private static String field(Field field) {
        String line = "#" + field.getName() + ": " + field.getAnnotatedType() + modifiers(field);
        if (!field.getType().isPrimitive() || !Modifier.isStatic(field.getModifiers())) {
            return line;
        }
        // A compiler copies such a constant into its callers.
        try {
            return line + " = " + field.get(null);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String executable(Executable code) {
        String thrown = join(code.getAnnotatedExceptionTypes(), AnnotatedType::toString, ", ");
        return "#" + (code instanceof Method ? code.getName() : "new") + variables(code.getTypeParameters())
                + "(" + join(code.getAnnotatedParameterTypes(), AnnotatedType::toString, ", ")
                + (code.isVarArgs() ? "...)" : ")")
                + (code instanceof Method ? ": " + code.getAnnotatedReturnType() : "")
                + (thrown.isEmpty() ? "" : " throws " + thrown) + modifiers(code);
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : "<"
                        + join(
                                variables,
                                variable -> variable + " extends "
                                        + join(variable.getAnnotatedBounds(), AnnotatedType::toString, " & "),
                                ", ")
                        + ">";
    }

    private static String modifiers(Member member) {
        int shown = member.getModifiers() & SHOWN;
        return shown == 0 ? "" : ", " + Modifier.toString(shown);
    }

    private static <T> String join(T[] parts, Function<T, String> text, String separator) {
        return Stream.of(parts).map(text).collect(Collectors.joining(separator));
    }
}
