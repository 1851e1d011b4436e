namespace RosPatrol.Views.Charts;

/// <summary>The pages, scripts and style sheets that are built into the program, so that every way of installing it has them.</summary>
internal static class Assets
{
    /// <summary>Null when there is none of that name.</summary>
    public static Stream? Open(string name) => typeof(Assets).Assembly.GetManifestResourceStream($"assets/{name}");

    public static string Text(string name)
    {
        using var reader = new StreamReader(Open(name) ?? throw new FileNotFoundException("This asset is not built in.", name));
        return reader.ReadToEnd();
    }
}
