namespace RosPatrol.Formats.Yaml;

/// <summary>A piece of a YAML document. An alias is the very node that it names.</summary>
internal abstract record YamlNode(int Line);

/// <param name="Text">Null where the file has nothing, <c>~</c> or <c>null</c>.</param>
internal sealed record YamlScalar(int Line, string? Text) : YamlNode(Line);

internal sealed record YamlList(int Line, YamlNode[] Items) : YamlNode(Line);

internal sealed record YamlMap(int Line, YamlEntry[] Entries) : YamlNode(Line);

internal readonly record struct YamlEntry(string Key, int Line, YamlNode Value);
