using System.Text.Json;
using RosPatrol.Ros;
using RosPatrol.Testing;

namespace RosPatrol.Vehicles.Tests.StandIns;

/// <summary>Messages as rclpy serialised them from the real px4_msgs, nav2_msgs and mavros_msgs.</summary>
internal static class WireVectors
{
    private static readonly Dictionary<string, Dictionary<string, string>> Packages =
        JsonSerializer.Deserialize<Dictionary<string, Dictionary<string, string>>>(
            File.ReadAllText(Repository.PathOf("tests/RosPatrol.Vehicles.Tests/wire-vectors.json")))!;

    /// <summary>The name that a package gives a message, with the suffix of its version if it has one.</summary>
    public static string Name(string package, string message) =>
        Packages[package].Keys.Single(name => name == message || name.StartsWith($"{message}_v", StringComparison.Ordinal));

    public static byte[] Bytes(string package, string message) => Convert.FromHexString(Packages[package][Name(package, message)]);

    public static T Read<T>(string package, string message) =>
        Cdr.TryDeserialize<T>(Bytes(package, message), out var read, out var problem) ? read : throw new InvalidDataException(problem);
}
