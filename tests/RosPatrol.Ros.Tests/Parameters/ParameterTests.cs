using RosPatrol.Ros.Messages;
using RosPatrol.Ros.Parameters;
using RosPatrol.Testing;

namespace RosPatrol.Ros.Tests.Parameters;

public sealed class ParameterTests : IDisposable
{
    private readonly TestNetwork _network = new();

    [Fact]
    public void A_given_value_takes_the_declared_type()
    {
        var parameters = _network.Node(
            "patrol", "-p a:=1.10 -p b:=1.10 -p c:=3 -p d:=True -p e:=[1,2.5] -p f:='x,y' -p g:=[] -p c:=4 -p other:c:=5").Parameters;

        Assert.Equal(
            ("1.10", 1.1, 4, true),
            (Value(parameters, "a", ""), Value(parameters, "b", 0.0), Value(parameters, "c", 0), Value(parameters, "d", false)));
        Assert.Equal([1, 2.5], Value<double[]>(parameters, "e", []));
        Assert.Equal("x,y", Value(parameters, "f", ""));
        Assert.Empty(Value<string[]>(parameters, "g", ["default"]));
    }

    [Theory]
    [InlineData("speed:=fast", "-p speed:=fast: speed must be a number, but is 'fast'.")]
    [InlineData("speed:=NaN", "must be a number")]
    [InlineData("speed:=1,5", "must be a number")]
    [InlineData("speed:=[1]", "must be a number")]
    [InlineData("speed:=11", "must be from 0 to 10")]
    [InlineData("speed:=7", "speed must not be 7")]
    [InlineData("tries:=2.5", "must be a whole number")]
    [InlineData("vehicle:=nav", "must be one of plain, nav2")]
    [InlineData("use_sim_time:=maybe", "must be true or false")]
    public void A_bad_first_value_stops_the_start(string rule, string expected)
    {
        void Start()
        {
            var parameters = _network.Node("patrol", $"-p {rule}").Parameters;
            parameters.Declare("speed", 1.0, "", new() { Range = (0, 10), Validate = speed => speed == 7 ? "must not be 7" : null });
            parameters.Declare("tries", 3, "");
            parameters.Declare("vehicle", "plain", "", new() { Choices = ["plain", "nav2"] });
        }

        Assert.Contains(expected, Assert.Throws<RosUsageException>(Start).Message);
    }

    [Fact]
    public void A_misspelt_name_is_listed()
    {
        var parameters = _network.Node("patrol", "-p vehical:=px4 -p speed:=2 -p use_sim_time:=false").Parameters;

        parameters.Declare("speed", 1.0, "");

        Assert.Equal([new("vehical", "-p vehical:=px4")], parameters.Undeclared);
    }

    [Fact]
    public async Task An_atomic_set_changes_all_or_nothing()
    {
        var node = _network.Node("patrol");
        var low = node.Parameters.Declare("low", 0.2, "", new() { Settable = true });
        var tries = node.Parameters.Declare("tries", 3, "", new() { Settable = true });
        List<(double, int)> seen = [];
        low.Changed += value => seen.Add((value, tries.Value));
        async Task<string> Set(string name, object value) => (await Call<SetParametersAtomicallyRequest, SetParametersAtomicallyResponse>(
            node,
            "set_parameters_atomically",
            new([new("low", ParameterValues.ToMessage(1L)), new(name, ParameterValues.ToMessage(value))]))).Result.Reason;

        Assert.Equal("use_sim_time is read-only: set it when the node starts", await Set("use_sim_time", true));
        Assert.Equal("there is no parameter trys", await Set("trys", 5));
        Assert.Equal("tries must be a whole number", await Set("tries", long.MaxValue));
        Assert.Equal("low must be a number", await Set("low", double.NaN));
        Assert.Equal(0.2, low.Value);
        Assert.Equal("", await Set("tries", 5));
        Assert.Equal([(1, 5)], seen);
    }

    [Fact]
    public async Task Parameters_are_listed_described_and_read()
    {
        var node = _network.Node("patrol");
        node.Parameters.Declare("nav2.retry.count", 3, "How often.", new() { Range = (1, 9) });
        node.Parameters.Declare("nav2.action", "go", "");
        async Task<IReadOnlyList<string>> List(string[] prefixes, ulong depth) =>
            (await Call<ListParametersRequest, ListParametersResponse>(node, "list_parameters", new(prefixes, depth))).Result.Names;

        var described =
            await Call<DescribeParametersRequest, DescribeParametersResponse>(node, "describe_parameters", new(["nav2.retry.count"]));
        var count = described.Descriptors.Single();

        Assert.Equal(
            (ParameterType.Integer, "How often.", true, new IntegerRange(1, 9, 1)),
            (count.Type, count.Description, count.ReadOnly, count.IntegerRange.Single()));
        Assert.Equal(["nav2.action", "nav2.retry.count", "use_sim_time"], await List([], 0));
        Assert.Equal(["use_sim_time"], await List([], 1));
        Assert.Equal(["nav2.action"], await List(["nav2"], 1));
        Assert.Equal("go", (await Call<GetParametersRequest, GetParametersResponse>(node, "get_parameters", new(["nav2.action"])))
            .Values.Single().StringValue);
        Assert.Equal(
            [ParameterType.Bool],
            (await Call<GetParameterTypesRequest, GetParameterTypesResponse>(node, "get_parameter_types", new(["use_sim_time"]))).Types);
        Assert.Empty((await Call<GetParametersRequest, GetParametersResponse>(node, "get_parameters", new(["absent"]))).Values);
    }

    [Fact]
    public async Task A_request_past_the_limit_is_not_answered()
    {
        var node = _network.Node("patrol");

        Task call =
            Call<GetParametersRequest, GetParametersResponse>(node, "get_parameters", new([.. Enumerable.Repeat("use_sim_time", 60_000)]));

        await _network.UntilLogged("larger than the limit of 1 MiB");
        Assert.False(call.IsCompleted);
    }

    public void Dispose() => _network.Dispose();

    private static T Value<T>(NodeParameters parameters, string name, T defaultValue)
        where T : notnull => parameters.Declare(name, defaultValue, "").Value;

    private static Task<TResponse> Call<TRequest, TResponse>(RosNode node, string service, TRequest request) =>
        node.CreateClient<TRequest, TResponse>($"~/{service}").CallAsync(request, Wait.Patience, TestContext.Current.CancellationToken);
}
