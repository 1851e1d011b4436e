using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using RosPatrol.Ros.Serialization.Layouts;

namespace RosPatrol.Ros.Serialization;

/// <summary>Codecs for the records of programs that use this library, which are built without our generator.</summary>
internal static class ReflectedCodec
{
    private const string Reason = "Reads the fields of messages by reflection.";

    private interface IField
    {
        object? Read(ref CdrReader reader, FieldLayout field);

        void Write(CdrWriter writer, FieldLayout field, object? value);
    }

    /// <summary>The native compiler takes this for false, and leaves the rest of the class out.</summary>
    [FeatureGuard(typeof(RequiresUnreferencedCodeAttribute))]
    [FeatureGuard(typeof(RequiresDynamicCodeAttribute))]
#pragma warning disable IL4000 // The runtime has no such property for trimming, so the analyser cannot check that half.
    public static bool IsSupported => RuntimeFeature.IsDynamicCodeSupported;
#pragma warning restore IL4000

    [RequiresUnreferencedCode(Reason)]
    [RequiresDynamicCode(Reason)]
    public static CdrCodec<T> Of<T>()
    {
        var (layout, constructor) = (ReflectedLayout.Of(typeof(T)), ReflectedLayout.ConstructorOf(typeof(T)));
        var fields = layout.Fields.Zip(constructor.GetParameters(), (field, parameter) => (
            Layout: field,
            Codec: FieldOf(field, ReflectedLayout.ItemOf(parameter.ParameterType)),
            Property: typeof(T).GetProperty(field.Property)
                ?? throw new InvalidOperationException($"{typeof(T).Name} has no property {field.Property}: make it a positional record."))).ToArray();
        return new(new(layout.Name, TypeDescription.Hash(layout, SHA256.HashData)), Read, Write);

        T Read(ref CdrReader reader)
        {
            var values = new object?[fields.Length];
            for (var i = 0; i < fields.Length; i++)
            {
                values[i] = fields[i].Codec.Read(ref reader, fields[i].Layout);
            }

            var message = (T)constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, values, null);
            return fields.Length == 0 ? reader.ReadEmpty(message) : message;
        }

        void Write(CdrWriter writer, T message)
        {
            foreach (var field in fields)
            {
                field.Codec.Write(writer, field.Layout, field.Property.GetValue(message));
            }

            if (fields.Length == 0)
            {
                writer.WriteEmpty();
            }
        }
    }

    [RequiresUnreferencedCode(Reason)]
    [RequiresDynamicCode(Reason)]
    private static IField FieldOf(FieldLayout field, Type item) => item switch
    {
        _ when item == typeof(bool) => new Field<bool>((ref reader) => reader.ReadBool(), (writer, value) => writer.WriteBool(value)),
        _ when item == typeof(string) => new Field<string>((ref reader) => reader.ReadString(), (writer, value) => writer.WriteString(value)),
        _ when item == typeof(Guid) => new Field<Guid>((ref reader) => reader.ReadGuid(), (writer, value) => writer.WriteGuid(value)),
        _ => (IField)Activator.CreateInstance((field.Nested is null ? typeof(NumberField<>) : typeof(MessageField<>)).MakeGenericType(item))!,
    };

    private class Field<T>(CdrRead<T> read, Action<CdrWriter, T> write) : IField
    {
        public object? Read(ref CdrReader reader, FieldLayout field) => field switch
        {
            { MayBeAbsent: true } => reader.ReadIfPresent<T>(),
            { IsList: true } => reader.ReadList(field.FixedLength, field.MinimumItemSize, read),
            _ => read(ref reader),
        };

        public void Write(CdrWriter writer, FieldLayout field, object? value)
        {
            if (field.IsList)
            {
                writer.WriteList((IReadOnlyList<T>)value!, field.FixedLength, write);
            }
            else if (value is not null || !field.MayBeAbsent)
            {
                write(writer, (T)value!);
            }
        }
    }

    private sealed class MessageField<T>() : Field<T>((ref reader) => reader.ReadValue<T>(), (writer, value) => writer.WriteValue(value));

    private sealed class NumberField<T> : IField
        where T : unmanaged
    {
        public object? Read(ref CdrReader reader, FieldLayout field) =>
            field.IsList ? reader.ReadNumbers<T>(field.FixedLength, field.MinimumItemSize) : reader.ReadNumber<T>();

        public void Write(CdrWriter writer, FieldLayout field, object? value)
        {
            if (field.IsList)
            {
                writer.WriteNumbers((IReadOnlyList<T>)value!, field.FixedLength);
            }
            else
            {
                writer.WriteNumber((T)value!);
            }
        }
    }
}
