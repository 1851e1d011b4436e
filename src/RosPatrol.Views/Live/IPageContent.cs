namespace RosPatrol.Views.Live;

/// <summary>What a <see cref="PageServer"/> shows.</summary>
internal interface IPageContent
{
    /// <summary>The name of its HTML file among the assets.</summary>
    string Index { get; }

    /// <summary>For one browser: each call gives the message that brings it up to date, or null when it is.</summary>
    Func<string?> Follow();
}
