namespace RosPatrol.Ros.Serialization.Layouts;

/// <summary>One field of a message. Its items, or the field itself if it is no list, are either a primitive or a nested message.</summary>
/// <param name="Property">Its name in the record.</param>
/// <param name="FixedLength">The length of a fixed array, else 0.</param>
/// <param name="Bound">The bound of a sequence or string, else 0.</param>
internal sealed record FieldLayout(string Property, Primitive? Primitive, MessageLayout? Nested, bool IsList, int FixedLength, int Bound, bool MayBeAbsent)
{
    /// <summary>The name in the <c>.msg</c> file.</summary>
    public string Name => string.Concat(Property.Select((letter, index) => $"{(index > 0 && char.IsUpper(letter) ? "_" : "")}{char.ToLowerInvariant(letter)}"));

    public int MinimumItemSize => Primitive?.MinimumSize ?? Nested!.MinimumSize;

    public int MinimumSize => this switch
    {
        { MayBeAbsent: true } => 0,
        { FixedLength: > 0 } => FixedLength * MinimumItemSize,
        { IsList: true } => sizeof(uint),
        _ => MinimumItemSize,
    };
}
