using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using RosPatrol.Ros.Serialization.Layouts;

namespace RosPatrol.Ros.Serialization;

/// <summary>Reads the layout of a record at run time, as the generator does at build time.</summary>
[RequiresUnreferencedCode("Reads the constructors of messages.")]
internal static class ReflectedLayout
{
    public static MessageLayout Of(Type type) => new(NameOf(type), Array.ConvertAll(ConstructorOf(type).GetParameters(), FieldOf));

    public static ConstructorInfo ConstructorOf(Type type) => type.GetConstructors().MaxBy(constructor => constructor.GetParameters().Length)
        ?? throw new InvalidOperationException($"{type.Name} has no public constructor: make it a positional record.");

    /// <summary>The type of a list's items, or the type itself.</summary>
    public static Type ItemOf(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IReadOnlyList<>) ? type.GenericTypeArguments[0] : type.GetElementType() ?? type;

    private static FieldLayout FieldOf(ParameterInfo parameter)
    {
        var item = ItemOf(parameter.ParameterType);
        var primitive = parameter.IsDefined(typeof(OctetAttribute))
            ? Primitive.Octet
            : Primitive.Of((item.IsEnum ? item.GetEnumUnderlyingType() : item).FullName);
        return new(
            parameter.Name!,
            primitive,
            primitive is null ? Of(item) : null,
            IsList: item != parameter.ParameterType,
            parameter.GetCustomAttribute<FixedLengthAttribute>()?.Length ?? 0,
            parameter.GetCustomAttribute<BoundedAttribute>()?.Bound ?? 0,
            parameter.IsDefined(typeof(MayBeAbsentAttribute)));
    }

    private static string NameOf(Type type)
    {
        var name = type.GetCustomAttribute<RosMessageAttribute>()?.Name
            ?? throw new InvalidOperationException($"{type.Name} is not a ROS type: it needs the [RosMessage] attribute.");
        return name.StartsWith(MessageLayout.Wildcard) ? MessageLayout.NameOfWrapper(name, NameOf(type.GenericTypeArguments[0])) : name;
    }
}
