using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using RosPatrol.Executive;
using RosPatrol.Formats;
using RosPatrol.Node.Messages;
using RosPatrol.Views.Charts;

namespace RosPatrol.Views.Live;

/// <summary>Gives a command to one robot, or with null to all.</summary>
internal delegate Task<Reply> Order(string command, string? robot, CancellationToken cancellationToken);

/// <summary>
/// What is behind a page's buttons. The token travels in a header, which a browser never adds by itself as it would a cookie,
/// and which another site may not set without a permission that this server never gives.
/// </summary>
internal sealed class PageControls
{
    public const string Route = "commands/";
    public const string TokenVariable = "ROSPATROL_WEB_TOKEN";

    private const int ShortestToken = 16;

    private readonly Order _order;
    private readonly string _token;
    private readonly bool _isUsersOwn;

    /// <param name="token">Null makes a new one.</param>
    /// <exception cref="BadInputException">The token is too short to be a secret, or cannot stand in an address.</exception>
    public PageControls(Order order, string? token)
    {
        // A new Guid has 122 bits from the system's secure generator and, unlike RandomNumberGenerator, needs no OpenSSL.
        (_order, _token, _isUsersOwn) = (order, token ?? Guid.NewGuid().ToString("N"), token is not null);
        if (_token.Length < ShortestToken || !_token.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_'))
        {
            throw new BadInputException($"{TokenVariable} must have at least {ShortestToken} characters: letters, digits, - and _.");
        }
    }

    /// <summary>The same three buttons wherever they stand. They show only in a browser that has a token.</summary>
    /// <param name="robot">Empty for all.</param>
    public static Markup Buttons(string robot) => $"""
        <div class="controls" role="group" aria-label="Commands for {(robot == "" ? "all" : robot)}" data-robot="{robot}">
        <button data-command="{CommandMessage.Pause}">Pause</button><button data-command="{CommandMessage.Resume}">Resume</button>
        <button data-command="{CommandMessage.ReturnHome}">Home</button></div>
        """;

    /// <summary>The address with the buttons. A browser sends no server what follows the #, and a token of the user's own is never printed.</summary>
    public string AddressOf(Uri page) => $"{page}#token={(_isUsersOwn ? $"${TokenVariable}" : _token)}";

    public async Task<(int Status, string Text)> AnswerAsync(HttpRequest request, string command)
    {
        var isOwnPage = request.Headers["Sec-Fetch-Site"].ToString() switch
        {
            // A browser says this only over HTTPS and on localhost.
            "" => request.Headers.Origin.All(origin => Uri.TryCreate(origin, UriKind.Absolute, out var site) && site.Authority == request.Host.Value),
            var site => site == "same-origin",
        };
        if (!isOwnPage)
        {
            return (StatusCodes.Status403Forbidden, "Commands are taken only from the page itself.");
        }

        if (!CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes($"{request.Headers.Authorization}"), Encoding.UTF8.GetBytes($"Bearer {_token}")))
        {
            return (StatusCodes.Status403Forbidden, "The token is wrong. Open the address that the node printed when it last started.");
        }

        if (command is not (CommandMessage.Pause or CommandMessage.Resume or CommandMessage.ReturnHome))
        {
            return (StatusCodes.Status404NotFound, "There is no such command.");
        }

        var (accepted, message) = await _order(command, $"{request.Query["robot"]}" is not "" and var robot ? robot : null, request.HttpContext.RequestAborted);
        return (accepted ? StatusCodes.Status200OK : StatusCodes.Status409Conflict, $"{Widgets.Sentence(message)}.");
    }
}
