using Microsoft.Extensions.Logging;
using RosPatrol.Node;
using RosPatrol.Views.Live;

namespace RosPatrol.Commands;

/// <summary>What the commands that serve a page share.</summary>
internal static class ServedPage
{
    public static PageControls? ControlsFor(WebSettings web, Order order) =>
        web.HasControls ? new PageControls(order, Environment.GetEnvironmentVariable(PageControls.TokenVariable)) : null;

    /// <summary>The token is kept out of the log, which also goes to /rosout.</summary>
    public static void Announce(Uri page, PageControls? controls, ILogger logger, TextWriter error)
    {
        logger.LogInformation("The live page is at {Address}", page);
        error.Write(controls is null ? "" : $"With its buttons, for you alone: {controls.AddressOf(page)}\n");
    }
}
