using RosPatrol.Ros;

namespace RosPatrol.Node;

/// <summary>The parameters of a node's page.</summary>
/// <param name="Port">0 for no page.</param>
internal sealed record WebSettings(int Port, string Address, IReadOnlyList<string> Hosts, bool HasControls)
{
    public static WebSettings Declare(RosNode node) => new(
        node.Parameters.Declare("web.port", 0, "Serve the live page on this port; 0 for no page.", new() { Range = (0, 65535) }).Value,
        node.Parameters.Declare("web.address", "127.0.0.1", "The address that the live page listens on.").Value,
        node.Parameters.Declare<string[]>("web.hosts", [], "Further host names by which browsers may ask for the live page.").Value,
        node.Parameters.Declare("web.controls", false, "Give the live page buttons for pause, resume and home, which need a secret token.").Value);
}
