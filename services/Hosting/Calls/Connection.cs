using System.Net.Sockets;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Grpc.Net.Client;
using Grpc.Net.Client.Balancer;
using Grpc.Net.Client.Configuration;

namespace Timetabling.Hosting.Calls;

/// <summary>A channel to one server, or to all the replicas behind a dns:/// name in turn.</summary>
internal sealed class Connection : IDisposable
{
    /// <summary>How soon a replica that is added behind a dns:/// name starts to get calls.</summary>
    private static readonly TimeSpan LookUpEvery = TimeSpan.FromSeconds(10);

    /// <summary>Pings find a server that has vanished without closing its connections.</summary>
    private static readonly TimeSpan PingEvery = TimeSpan.FromSeconds(10);

    /// <summary>Longer spares a server that is only busy; shorter gives up sooner on one that is gone.</summary>
    private static readonly TimeSpan PingTimeout = 2 * PingEvery;

    /// <summary>Without it, an address that never answers would hold a call for as long as the system allows.</summary>
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(10);

    /// <summary>gRPC's default grows to two minutes, for which a server that had restarted would go unused.</summary>
    private static readonly TimeSpan LongestReconnectDelay = TimeSpan.FromSeconds(2);

    /// <summary>It doubles with each retry, so that a call rides out a gap of about three seconds.</summary>
    private static readonly TimeSpan FirstRetryDelay = TimeSpan.FromMilliseconds(200);

    private readonly GrpcChannel channel;
    private readonly CallInvoker invoker;

    /// <param name="server">What errors call it.</param>
    public Connection(Uri address, string server)
    {
        var options = new GrpcChannelOptions
        {
            MaxReceiveMessageSize = null,
            MaxReconnectBackoff = LongestReconnectDelay,
            DisposeHttpClient = true,
            HttpHandler = new SocketsHttpHandler
            {
                ConnectTimeout = ConnectTimeout,
                KeepAlivePingDelay = PingEvery,
                KeepAlivePingTimeout = PingTimeout,
                EnableMultipleHttp2Connections = true,
                UseProxy = address.Scheme == Uri.UriSchemeHttps,
            },
        };
        if (address.Scheme == "dns")
        {
            options.Credentials = ChannelCredentials.Insecure;
            options.ServiceConfig = new ServiceConfig { LoadBalancingConfigs = { new RoundRobinConfig() } };
            options.ServiceProvider = new ServiceCollection()
                .AddSingleton<ResolverFactory>(new DnsResolverFactory(LookUpEvery))
                .BuildServiceProvider();
        }

        channel = GrpcChannel.ForAddress(address, options);
        invoker = channel.Intercept(new Resilience(server, FirstRetryDelay));
    }

    public static bool IsAddress(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https" or "dns";

    /// <summary>Whether a call failed because its server was out of reach, rather than for anything that it asked.</summary>
    public static bool IsTransient(RpcException error) =>
        error.StatusCode == StatusCode.Unavailable
        || error.Status.DebugException is HttpRequestException or IOException or SocketException;

    /// <summary>Makes calls with a bearer token.</summary>
    /// <param name="token">Empty for none.</param>
    public CallInvoker As(string token) =>
        token == "" ? invoker : invoker.Intercept(headers => [.. headers, new("authorization", $"Bearer {token}")]);

    public void Dispose() => channel.Dispose();
}
