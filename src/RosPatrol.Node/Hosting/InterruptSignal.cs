using System.Runtime.InteropServices;

namespace RosPatrol.Node.Hosting;

internal static class InterruptSignal
{
    private const int Number = 2;
    private const nint Default = 0;
    private const nint Ignored = 1;

    /// <summary>
    /// A script's background jobs start with SIGINT ignored, and .NET leaves it so. ROS's own nodes take it regardless, and launch stops
    /// them with it. Call this before the console is first used, which is when .NET decides.
    /// </summary>
    public static void StopIgnoring()
    {
        // Room for any struct sigaction; its first field is the handler.
        var action = new nint[32];
        if (OperatingSystem.IsLinux() && GetAction(Number, 0, action) == 0 && action[0] == Ignored)
        {
            _ = SetHandler(Number, Default);
        }
    }

    [DllImport("libc", EntryPoint = "sigaction")]
    private static extern int GetAction(int signal, nint newAction, [Out] nint[] oldAction);

    [DllImport("libc", EntryPoint = "signal")]
    private static extern nint SetHandler(int signal, nint handler);
}
