using System.Reflection;
using System.Text.Json;
using RosPatrol.Ros.Serialization;
using RosPatrol.Ros.Serialization.Layouts;

namespace RosPatrol.Ros.Tests.Serialization;

/// <summary>Works with message types that a test knows only by name.</summary>
internal static class Definitions
{
    private static readonly JsonSerializerOptions Json = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    /// <summary>Every standard type that the client or these tests define, by its ROS name.</summary>
    public static IReadOnlyDictionary<string, Type> All { get; } = typeof(Cdr).Assembly.GetTypes()
        .Where(type => type.IsDefined(typeof(RosMessageAttribute)) && !type.IsGenericType && !type.IsNested)
        .Concat([typeof(StringMessage), typeof(EmptyMessage)])
        .ToDictionary(type => TypeOf(type).Name);

    public static MessageType TypeOf(Type type) => (MessageType)Call(typeof(MessageType), nameof(MessageType.Of), type)!;

    public static byte[] Serialize(object message) => (byte[])Call(typeof(Cdr), nameof(Cdr.Serialize), message.GetType(), message)!;

    /// <summary>Null if the bytes are refused.</summary>
    public static object? Deserialize(Type type, byte[] bytes) => Call(typeof(Definitions), nameof(DeserializeAs), type, bytes);

    /// <summary>Builds a message from its fields as rclpy names them, without going through the codec.</summary>
    public static object FromJson(Type type, JsonElement json)
    {
        if (!type.IsDefined(typeof(RosMessageAttribute)))
        {
            var item = type.IsGenericType ? type.GenericTypeArguments[0] : type.GetElementType();
            return item is null
                ? json.Deserialize(type, Json)!
                : ToArray(item, [.. json.EnumerateArray().Select(value => FromJson(item, value))]);
        }

        var constructor = ReflectedLayout.ConstructorOf(type);
        return constructor.Invoke([.. constructor.GetParameters()
            .Select(field => FromJson(field.ParameterType, json.GetProperty(Json.PropertyNamingPolicy!.ConvertName(field.Name!))))]);
    }

    /// <summary>A message with every field filled and every list non-empty, so that a wrong layout shows.</summary>
    public static object Sample(Type type, Random random) => Type.GetTypeCode(type) switch
    {
        TypeCode.Boolean => random.Next(2) == 1,
        TypeCode.String => "aTür→北"[..random.Next(7)],
        TypeCode.Object when type == typeof(Guid) => new Guid(random.Next(), 1, 2, 3, 4, 5, 6, 7, 8, 9, 10),
        TypeCode.Object => ReflectedLayout.ConstructorOf(type).Invoke(
            [.. ReflectedLayout.ConstructorOf(type).GetParameters().Zip(
                ReflectedLayout.Of(type).Fields, (parameter, field) => Sample(field, ReflectedLayout.ItemOf(parameter.ParameterType), random))]),
        _ when type.IsEnum => Enum.ToObject(type, random.Next(1, 100)),
        _ => Convert.ChangeType(random.Next(1, 100), type),
    };

    private static object Sample(FieldLayout field, Type item, Random random)
    {
        var count = Math.Max(field.FixedLength, field.Bound) is > 0 and var length ? length : random.Next(1, 4);
        return field.IsList
            ? ToArray(item, [.. Enumerable.Range(0, count).Select(_ => Sample(item, random))])
            : Sample(item, random);
    }

    private static Array ToArray(Type item, object[] values)
    {
        var array = Array.CreateInstance(item, values.Length);
        values.CopyTo(array, 0);
        return array;
    }

    private static object? Call(Type owner, string method, Type messageType, params object[] arguments) => owner
        .GetMethod(method, BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static)!
        .MakeGenericMethod(messageType)
        .Invoke(null, arguments);

    private static object? DeserializeAs<T>(byte[] bytes) => Cdr.TryDeserialize(bytes, out T? message, out _) ? message : null;
}
