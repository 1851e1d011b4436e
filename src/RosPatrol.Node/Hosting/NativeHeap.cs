using System.Runtime.InteropServices;

namespace RosPatrol.Node.Hosting;

internal static class NativeHeap
{
    private const int TrimThreshold = -1;
    private const int TopPad = -2;
    private const int MmapThreshold = -3;
    private const int LargeBlock = 32 * 1024;

    /// <summary>
    /// Has glibc give large blocks back to the system when they are freed. It would otherwise keep the JIT compiler's scratch memory,
    /// and the node would grow by several megabytes in its first hours.
    /// </summary>
    public static void KeepSmall()
    {
        try
        {
            _ = SetOption(MmapThreshold, LargeBlock);
            _ = SetOption(TrimThreshold, LargeBlock);
            _ = SetOption(TopPad, 0);
        }
        catch (EntryPointNotFoundException)
        {
            // Another C library, such as musl, which needs no telling.
        }
    }

    [DllImport("libc", EntryPoint = "mallopt")]
    private static extern int SetOption(int option, int value);
}
