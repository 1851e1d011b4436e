using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using RosPatrol.Formats;
using RosPatrol.Formats.Text;
using RosPatrol.Views.Charts;

namespace RosPatrol.Views.Live;

/// <summary>Serves the page's files and its stream of updates. ASP.NET Core loads only when this class starts.</summary>
internal sealed class PageServer : IAsyncDisposable
{
    private const int MostConnections = 100;
    private const string EventStream = "text/event-stream";
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'";
    private static readonly TimeSpan UpdateEvery = TimeSpan.FromMilliseconds(200);

    private readonly FileExtensionContentTypeProvider _contentTypes = new();
    private readonly WebApplication _app;
    private readonly HashSet<string> _hostNames;
    private readonly IPageContent _content;
    private readonly PageControls? _controls;
    private readonly ILogger _logger;
    private int _failed;

    private PageServer(IPEndPoint endPoint, IEnumerable<string> hostNames, IPageContent content, PageControls? controls, ILogger logger)
    {
        (_hostNames, _content, _controls, _logger) = (new(hostNames, StringComparer.OrdinalIgnoreCase), content, controls, logger);

        // The empty builder reads no settings file or variable that could open another address.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(endPoint);
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxConcurrentConnections = MostConnections;
            kestrel.Limits.MaxRequestBodySize = 0;
        });
        builder.Services.AddSingleton<IHostLifetime, GuestLifetime>();
        builder.Services.AddResponseCompression(compression => compression.MimeTypes = [EventStream]);
        _app = builder.Build();
        _app.UseResponseCompression();
        _app.Run(AnswerAsync);
    }

    public Uri Address =>
        new(_app.Urls.Single().Replace("//0.0.0.0:", "//127.0.0.1:", StringComparison.Ordinal).Replace("[::]", "[::1]", StringComparison.Ordinal));

    public static async Task<PageServer> StartAsync(
        string address, int port, IReadOnlyList<string> extraHostNames, IPageContent content, PageControls? controls, ILogger logger)
    {
        if (!IPAddress.TryParse(address == "localhost" ? "127.0.0.1" : address, out var ip))
        {
            throw new BadInputException(
                $"web.address: {UserText.Quote(address)} is not an IP address. Use 127.0.0.1 for this machine only, or 0.0.0.0 for every network.");
        }

        if (port is < IPEndPoint.MinPort or > IPEndPoint.MaxPort)
        {
            throw new BadInputException($"web.port: {port} is not a port. Use one from 1024 to 65535, such as 8080.");
        }

        string[] ownNames = IPAddress.IsLoopback(ip) ? [] : [Environment.MachineName, $"{Environment.MachineName}.local"];
        var server = new PageServer(new IPEndPoint(ip, port), ["localhost", .. ownNames, .. extraHostNames], content, controls, logger);
        try
        {
            await server._app.StartAsync();
        }
        catch (Exception failure) when (failure is IOException or SocketException)
        {
            await server._app.DisposeAsync();
            var cause = failure.GetBaseException().Message.TrimEnd('.');
            throw new BadInputException($"The live page cannot listen on {ip}, port {port}: {cause}. Choose another web.port or web.address.", failure);
        }

        if (!IPAddress.IsLoopback(ip))
        {
            logger.LogWarning("The live page has no password: anyone who can reach {Address} can see the stations and the robot.", ip);
        }

        if (!IPAddress.IsLoopback(ip) && controls is not null)
        {
            logger.LogWarning("The page is not encrypted, so whoever can listen on that network can read the token of its buttons.");
        }

        return server;
    }

    public async ValueTask DisposeAsync()
    {
        // No browser is waited for: a stalled one would hold up the node's exit.
        await _app.StopAsync(new CancellationToken(canceled: true));
        await _app.DisposeAsync();
    }

    private static Task SayAsync(HttpResponse response, int status, string text)
    {
        (response.StatusCode, response.ContentType) = (status, "text/plain; charset=utf-8");
        return response.WriteAsync(text + "\n");
    }

    private async Task AnswerAsync(HttpContext context)
    {
        var (request, response) = (context.Request, context.Response);
        (response.Headers.XContentTypeOptions, response.Headers.CacheControl) = ("nosniff", "no-store");

        // Another site must not be able to lay its own page over the buttons.
        response.Headers.ContentSecurityPolicy = _controls is null ? Policy : $"{Policy}; frame-ancestors 'none'";
        var name = request.Path.Value is null or "/" ? _content.Index : request.Path.Value[1..];

        // Another site can point a name of its own at this machine, but it cannot do that with a bare address.
        if (!IPAddress.TryParse(request.Host.Host, out _) && !_hostNames.Contains(request.Host.Host))
        {
            await SayAsync(response, StatusCodes.Status400BadRequest,
                "The live page does not answer to this host name. Use the robot's IP address, or add the name to the parameter web.hosts.");
        }
        else if (_controls is not null && HttpMethods.IsPost(request.Method) && name.StartsWith(PageControls.Route, StringComparison.Ordinal))
        {
            var (status, text) = await _controls.AnswerAsync(request, name[PageControls.Route.Length..]);
            await SayAsync(response, status, text);
        }
        else if (!HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method))
        {
            response.Headers.Allow = "GET, HEAD";
            await SayAsync(response, StatusCodes.Status405MethodNotAllowed, "The live page is read-only.");
        }
        else if (name == "updates")
        {
            response.ContentType = EventStream;
            await (HttpMethods.IsGet(request.Method) ? StreamAsync(context) : Task.CompletedTask);
        }
        else if (_contentTypes.TryGetContentType(name, out var type) && Assets.Open(name) is { } file)
        {
            response.RegisterForDispose(file);
            (response.ContentType, response.ContentLength) = ($"{type}; charset=utf-8", file.Length);
            await file.CopyToAsync(response.Body, context.RequestAborted);
        }
        else
        {
            await SayAsync(response, StatusCodes.Status404NotFound, "There is no such page.");
        }
    }

    private async Task StreamAsync(HttpContext context)
    {
        var (nextUpdate, gone) = (_content.Follow(), context.RequestAborted);
        using var timer = new PeriodicTimer(UpdateEvery);
        try
        {
            await context.Response.Body.FlushAsync(gone);
            do
            {
                // A browser that stops reading holds up only this write, until the server drops it for being too slow.
                if (nextUpdate() is { } message)
                {
                    await context.Response.WriteAsync($"data: {message}\n\n", gone);
                    await context.Response.Body.FlushAsync(gone);
                }
            }
            while (await timer.WaitForNextTickAsync(gone));
        }
        catch (Exception failure) when (!gone.IsCancellationRequested && failure is not (OperationCanceledException or IOException))
        {
            // Browsers try again every second, so once is enough.
            if (Interlocked.Exchange(ref _failed, 1) == 0)
            {
                _logger.LogError(failure, "The live page could not be drawn. The patrol goes on.");
            }
        }
    }

    /// <summary>Leaves Ctrl+C and SIGTERM to the node.</summary>
    private sealed class GuestLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
