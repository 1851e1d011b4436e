using System.Diagnostics;

namespace RosPatrol.Testing;

public static class ProcessMemory
{
    /// <summary>The whole resident set now, in millions of bytes.</summary>
    public static double ResidentMb(this Process process)
    {
        process.Refresh();
        return process.WorkingSet64 / 1e6;
    }
}
