using Microsoft.CodeAnalysis;
using RosPatrol.Ros.Serialization.Layouts;

namespace RosPatrol.Ros.Generator;

/// <summary>Reads the layout of a record from the compiler's symbols.</summary>
internal static class SymbolLayout
{
    public static MessageLayout Of(ITypeSymbol type) => new(NameOf(type), [.. ParametersOf(type).Select(FieldOf)]);

    public static string? DeclaredName(ITypeSymbol type) => (string?)Attribute(type, "RosMessageAttribute")?.ConstructorArguments[0].Value;

    public static IEnumerable<IParameterSymbol> ParametersOf(ITypeSymbol type) => ((INamedTypeSymbol)type).InstanceConstructors
        .Where(constructor => constructor.DeclaredAccessibility == Accessibility.Public)
        .OrderByDescending(constructor => constructor.Parameters.Length)
        .FirstOrDefault()?.Parameters
        ?? throw new InvalidOperationException($"{type.Name} has no public constructor: make it a positional record.");

    /// <summary>The type of a list's items; null for what is no list.</summary>
    public static ITypeSymbol? ItemOf(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => array.ElementType,
        INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Collections_Generic_IReadOnlyList_T } list => list.TypeArguments[0],
        _ => null,
    };

    private static FieldLayout FieldOf(IParameterSymbol parameter)
    {
        var item = ItemOf(parameter.Type) ?? parameter.Type;
        var stored = (item as INamedTypeSymbol)?.EnumUnderlyingType ?? item;
        var primitive = Attribute(parameter, "OctetAttribute") is null ? Primitive.Of($"{stored.ContainingNamespace}.{stored.Name}") : Primitive.Octet;
        return new(
            parameter.Name,
            primitive,
            primitive is null ? Of(item) : null,
            IsList: ItemOf(parameter.Type) is not null,
            Number("FixedLengthAttribute"),
            Number("BoundedAttribute"),
            MayBeAbsent: Attribute(parameter, "MayBeAbsentAttribute") is not null);

        int Number(string attribute) => (int?)Attribute(parameter, attribute)?.ConstructorArguments[0].Value ?? 0;
    }

    private static string NameOf(ITypeSymbol type)
    {
        var name = DeclaredName(type) ?? throw new InvalidOperationException($"{type.Name} is not a ROS type: it needs the [RosMessage] attribute.");
        return name[0] == MessageLayout.Wildcard ? MessageLayout.NameOfWrapper(name, NameOf(((INamedTypeSymbol)type).TypeArguments[0])) : name;
    }

    private static AttributeData? Attribute(ISymbol symbol, string name) =>
        symbol.GetAttributes().FirstOrDefault(attribute => attribute.AttributeClass?.Name == name);
}
