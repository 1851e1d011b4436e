using System.Text;
using RosPatrol.Formats.Files;
using RosPatrol.Formats.Yaml;
using RosPatrol.Testing;

namespace RosPatrol.Formats.Tests.Files;

public sealed class TextFileTests
{
    private const string Text = "name: Étang – süd\nrate: 3/day\n";

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    [InlineData("utf-32BE")]
    public void Unicode_reads_the_same_with_or_without_a_mark_and_with_any_line_end(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        foreach (var end in new[] { "\n", "\r\n", "\r", "\r\r\n" })
        {
            var bytes = encoding.GetBytes(Text.Replace("\n", end));
            Assert.Equal(new TextFile("f", Text), TextFile.Decode(bytes, "f"));
            Assert.Equal(new TextFile("f", Text), TextFile.Decode([.. encoding.Preamble, .. bytes], "f"));
        }
    }

    [Fact]
    public void A_western_code_page_is_assumed_and_said_to_be()
    {
        var file = TextFile.Decode([.. "süd "u8, 0x96, .. "\n"u8, 0xC9, .. "tang "u8, 0x96], "f");
        Assert.Equal("süd –\nÉtang –", file.Text);
        Assert.Contains("Windows-1252", file.Assumption);
    }

    [Fact]
    public void Another_script_needs_its_code_page_named()
    {
        byte[] bytes = [.. "name\n"u8, 0xEF, 0xF0, 0xF3, 0xE4];
        Assert.Contains("f, line 2", Assert.Throws<BadInputException>(() => TextFile.Decode(bytes, "f")).Message);
        Assert.Equal("name\nпруд", TextFile.Decode(bytes, "f", TextFile.FindEncoding("cp1251")).Text);
    }

    [Fact]
    public void A_comment_may_be_in_any_code_page()
    {
        byte[] bytes = [.. "# "u8, 0xEF, 0xF0, 0xF3, 0xE4, 0x81, .. "\nspeed: 2 # "u8, 0xEF, 0xF0, 0xF3, 0xE4, 0x85, 0x90];
        Assert.Equal(2, YamlLoader.Load(TextFile.Decode(bytes, "f"))["speed"]!.Number());
    }

    [Fact]
    public void A_workbook_is_not_taken_for_text() =>
        Assert.Contains(
            "not a text file",
            Assert.Throws<BadInputException>(() => TextFile.Decode([.. "PK"u8, 3, 4, 20, 0, 0, 0, 8, 0xFF], "f")).Message);

    [Fact]
    public void A_file_past_the_limit_is_refused()
    {
        using var folder = new ScratchFolder();
        using (var file = File.Create(folder.PathOf("big")))
        {
            file.SetLength(TextFile.MostBytes + 1);
        }

        Assert.Contains("limit of 64 MB", Assert.Throws<BadInputException>(() => TextFile.Read(folder.PathOf("big"))).Message);
    }

    [Fact]
    public void A_write_that_fails_leaves_the_old_file_and_nothing_else()
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("kept", "old");
        Assert.Throws<IOException>(() => AtomicFile.Write(path, writer =>
        {
            writer.Write("new");
            throw new IOException();
        }));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    [Fact]
    public void A_write_goes_through_a_link()
    {
        using var folder = new ScratchFolder();
        var real = folder.Write("real", "old");
        AtomicFile.Write(File.CreateSymbolicLink(folder.PathOf("link"), real).FullName, "new");
        Assert.Equal("new", File.ReadAllText(real));
    }
}
