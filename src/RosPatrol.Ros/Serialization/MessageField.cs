using System.Reflection;
using System.Text;

namespace RosPatrol.Ros.Serialization;

/// <summary>One field of a message, read from a parameter of its record.</summary>
internal sealed class MessageField
{
    public MessageField(ParameterInfo parameter)
    {
        var owner = parameter.Member.DeclaringType!;
        Name = ToSnakeCase(parameter.Name!);
        Getter = owner.GetProperty(parameter.Name!)?.GetMethod
            ?? throw new InvalidOperationException($"{owner.Name} has no property {parameter.Name}: make it a positional record.");

        var element = ElementOf(parameter.ParameterType);
        IsList = element is not null;
        ElementType = element ?? parameter.ParameterType;
        FixedLength = parameter.GetCustomAttribute<FixedLengthAttribute>()?.Length ?? 0;
        Bound = parameter.GetCustomAttribute<BoundedAttribute>()?.Bound ?? 0;
        MayBeAbsent = parameter.IsDefined(typeof(MayBeAbsentAttribute));
        Primitive = parameter.IsDefined(typeof(OctetAttribute)) ? Primitive.Octet : Primitive.Of(ElementType);
        Nested = Primitive is null ? MessageType.Of(ElementType) : null;
    }

    /// <summary>The name in the <c>.msg</c> file.</summary>
    public string Name { get; }

    public MethodInfo Getter { get; }

    public bool IsList { get; }

    /// <summary>The type of a list's items, or of the field itself.</summary>
    public Type ElementType { get; }

    /// <summary>The length of a fixed array, else 0.</summary>
    public int FixedLength { get; }

    /// <summary>The bound of a sequence or string, else 0.</summary>
    public int Bound { get; }

    public bool MayBeAbsent { get; }

    public Primitive? Primitive { get; }

    public MessageType? Nested { get; }

    public int MinimumElementSize => Primitive?.MinimumSize ?? Nested!.MinimumSize;

    public int MinimumSize => this switch
    {
        { MayBeAbsent: true } => 0,
        { FixedLength: > 0 } => FixedLength * MinimumElementSize,
        { IsList: true } => sizeof(uint),
        _ => MinimumElementSize,
    };

    public static string ToSnakeCase(string name)
    {
        var result = new StringBuilder();
        for (var i = 0; i < name.Length; i++)
        {
            if (i > 0 && char.IsUpper(name[i]))
            {
                result.Append('_');
            }

            result.Append(char.ToLowerInvariant(name[i]));
        }

        return result.ToString();
    }

    private static Type? ElementOf(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IReadOnlyList<>)
            ? type.GenericTypeArguments[0]
            : type.GetElementType();
}
