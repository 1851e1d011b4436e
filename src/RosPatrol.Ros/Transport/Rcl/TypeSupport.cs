using System.Runtime.InteropServices;

namespace RosPatrol.Ros.Transport.Rcl;

/// <summary>Finds the code that ROS 2 generated for a type, in the libraries of its package.</summary>
internal static unsafe class TypeSupport
{
    public static nint OfMessage(string typeName) => Handle("message", typeName);

    public static nint OfService(string typeName) => Handle("service", typeName);

    /// <summary>A function of the type's C structure, such as <c>create</c>.</summary>
    public static nint Function(string typeName, string name) => Find(typeName, "rosidl_generator_c", $"{Symbol(typeName)}__{name}");

    private static nint Handle(string kind, string typeName) => ((delegate* unmanaged<nint>)Find(
        typeName, "rosidl_typesupport_c", $"rosidl_typesupport_c__get_{kind}_type_support_handle__{Symbol(typeName)}"))();

    private static string Symbol(string typeName) => typeName.Replace("/", "__", StringComparison.Ordinal);

    private static nint Find(string typeName, string library, string symbol)
    {
        var package = typeName[..typeName.IndexOf('/', StringComparison.Ordinal)];
        if (!NativeLibrary.TryLoad($"lib{package}__{library}.so", out var handle))
        {
            throw new RosException(
                $"The sourced ROS 2 has no package {package}, which defines {typeName}. Install it, or build it with "
                + $"'colcon build --packages-select {package}' and source install/setup.bash. For topics alone, "
                + "ROSPATROL_MIDDLEWARE=cyclone needs no packages.");
        }

        return NativeLibrary.TryGetExport(handle, symbol, out var address)
            ? address
            : throw new RosException(
                $"The sourced package {package} has no {typeName}. It is another version: update it and build it again.");
    }
}
