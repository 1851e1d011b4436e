namespace RosPatrol.Testing;

/// <summary>Finds the files of this checkout, and the public data sets that stay outside it.</summary>
public static class Repository
{
    public const string NoDataSets = "ROSPATROL_DATA does not name the folder of public data sets.";

    private static readonly string Root = FindRoot();

    /// <summary>The folder of public data sets, or null where there is none.</summary>
    public static string? DataSets =>
        Environment.GetEnvironmentVariable("ROSPATROL_DATA") is { } folder && Directory.Exists(folder) ? folder : null;

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    private static string FindRoot()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "RosPatrol.sln")))
            {
                return folder.FullName;
            }
        }

        throw new DirectoryNotFoundException($"No checkout holds {AppContext.BaseDirectory}.");
    }
}
