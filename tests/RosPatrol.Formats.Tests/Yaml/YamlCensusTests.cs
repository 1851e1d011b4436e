using RosPatrol.Formats.Yaml;

namespace RosPatrol.Formats.Tests.Yaml;

public class YamlCensusTests
{
    [Theory]
    [InlineData("- {name: a}\n- name: b\n- {\"name\":\"c\"}\n", 3)]
    [InlineData("- {name: it's}\n- {name: a#b}\n- {'name': c}\n", 3)]
    [InlineData("# name: a\n- {name: b} # name: c\n- {name: d}\n", null)]
    [InlineData("- {name: 'it''s name: a'}\n- {name: \"\\\" name: b, name: c\"}\n", null)]
    public void Only_real_keys_count(string text, int? line) => Assert.Equal(line, YamlCensus.LineBeyond(text, 2, "name"));

    [Theory]
    [InlineData("[1,2,\n3,4,5]\n", 2)]
    [InlineData("- 1\n- 2\n- 3\n- 4\n", 4)]
    [InlineData("[-1, 'a, b, c, d', 07:00:00, a - b - c] # , , ,\n", null)]
    public void Only_real_values_count(string text, int? line) => Assert.Equal(line, YamlCensus.LineBeyond(text, 3));
}
