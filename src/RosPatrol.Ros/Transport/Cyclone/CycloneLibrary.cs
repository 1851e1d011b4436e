using System.Runtime.InteropServices;

namespace RosPatrol.Ros.Transport.Cyclone;

/// <summary>Finds libddsc, and refuses a version whose internal layouts differ from those in <see cref="RawSamples"/>.</summary>
internal static class CycloneLibrary
{
    public const string Name = "ddsc";

    private const string WayOut =
        "Install Cyclone DDS 0.10 (apt install cyclonedds-dev on Debian 12 or Ubuntu 24.04), or source a ROS 2 installation. "
        + "Ubuntu 22.04 has only 0.8: there, install ros-humble-cyclonedds and source /opt/ros/humble/setup.bash.";

    private static readonly string[] Files = ["libddsc.so.0debian", "libddsc.so.0", "libddsc.so"];
    private static readonly Lazy<(nint Handle, string? Problem)> Loaded = new(Load);

    /// <summary>Why the library cannot be used, or null. Nothing in <see cref="Dds"/> may be called before this is read.</summary>
    public static string? Problem => Loaded.Value.Problem;

    public static nint Export(string symbol) => NativeLibrary.GetExport(Loaded.Value.Handle, symbol);

    /// <summary>Cyclone has no call that gives its version, but 0.10 alone exports both of these.</summary>
    public static string? CheckVersion(string file, Func<string, bool> exports) =>
        !exports("dds_create_topic_descriptor") ? $"{file} is a Cyclone DDS older than 0.10. {WayOut}"
        : !exports("ddsi_sertype_from_sertopic") ? $"{file} is a Cyclone DDS newer than 0.10. {WayOut}"
        : null;

    private static (nint Handle, string? Problem) Load()
    {
        if (!OperatingSystem.IsLinux() || !Environment.Is64BitProcess)
        {
            return (0, "Cyclone DDS can be used only on 64-bit Linux.");
        }

        string? problem = null;
        foreach (var file in Files)
        {
            if (!NativeLibrary.TryLoad(file, out var handle))
            {
                continue;
            }

            if (CheckVersion(file, symbol => NativeLibrary.TryGetExport(handle, symbol, out _)) is not { } mismatch)
            {
                NativeLibrary.SetDllImportResolver(typeof(CycloneLibrary).Assembly, (name, _, _) => name == Name ? handle : 0);
                return (handle, null);
            }

            problem ??= mismatch;
        }

        return (0, problem ?? $"Cyclone DDS is not installed. {WayOut}");
    }
}
