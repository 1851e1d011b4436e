using RosPatrol.Ros.Messages;
using RosPatrol.Ros.Parameters;

namespace RosPatrol.Ros;

/// <summary>Reads the parameters of another node.</summary>
/// <param name="owner">That node's name, which may be relative.</param>
internal sealed class ParameterClient(RosNode node, string owner) : IDisposable
{
    private readonly ServiceClient<GetParametersRequest, GetParametersResponse> _get =
        node.CreateClient<GetParametersRequest, GetParametersResponse>($"{owner}/get_parameters");

    public bool IsAvailable => _get.IsAvailable;

    /// <summary>Null when the node has no such parameter, or it is of another type.</summary>
    /// <exception cref="ServiceCallException">No usable reply came.</exception>
    public async Task<T?> GetAsync<T>(string name, TimeSpan timeout)
        where T : class =>
        (await _get.CallAsync(new([name]), timeout).ConfigureAwait(false)).Values is [var value] ? (T?)ParameterValues.FromMessage(value, typeof(T)) : null;

    public void Dispose() => _get.Dispose();
}
