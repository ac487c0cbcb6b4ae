using Grpc.Core;
using Timetabling.Hosting.Auth;
using Timetabling.V1;

namespace Timetabling.Hosting.Calls;

/// <summary>The services that others call.</summary>
internal enum Peer
{
    Instances,
    Ordering,
    Construction,
    Retrieval,
    Pipeline,
}

/// <summary>The Services section of the configuration: where each of the other services is.</summary>
internal sealed class PeerAddresses : Dictionary<Peer, string>;

/// <summary>Clients for the other services, which call with the services' own identity.</summary>
internal sealed class Peers : IDisposable
{
    private readonly Dictionary<Peer, Lazy<Connection>> connections;
    private readonly AuthSettings auth;

    private Peers(Dictionary<Peer, Lazy<Connection>> connections, AuthSettings auth)
    {
        this.connections = connections;
        this.auth = auth;
    }

    public InstancesService.InstancesServiceClient Instances => new(Invoker(Peer.Instances));

    public OrderingService.OrderingServiceClient Ordering => new(Invoker(Peer.Ordering));

    public ConstructionService.ConstructionServiceClient Construction => new(Invoker(Peer.Construction));

    public RetrievalService.RetrievalServiceClient Retrieval => new(Invoker(Peer.Retrieval));

    public PipelineService.PipelineServiceClient Pipeline => new(Invoker(Peer.Pipeline));

    public Connection this[Peer peer] =>
        connections.GetValueOrDefault(peer)?.Value
        ?? throw Refusal.FailedPrecondition(
            "SERVICE_NOT_CONFIGURED",
            $"This service has no address for {peer}. Give the problem inline, or set Services__{peer}."
        );

    public void Dispose()
    {
        foreach (var connection in connections.Values.Where(lazy => lazy.IsValueCreated))
        {
            connection.Value.Dispose();
        }
    }

    internal static void AddTo(ServiceSetup setup)
    {
        var addresses = setup.Settings<PeerAddresses>("Services");
        var ports = setup.Settings<Ports>("Listen");
        var auth = setup.Settings<AuthSettings>("Auth");
        foreach (var (peer, _) in addresses.Where(address => !Connection.IsAddress(address.Value)))
        {
            throw new SetupException(
                $"Services__{peer} is not an address. Write http://host:8081, or dns:///host:8081 for many replicas."
            );
        }

        // In one process the address is known only once the port is open.
        Lazy<Connection> To(Peer peer) =>
            new(() => new Connection(setup.IsAllInOne ? ports.GrpcUrl() : new Uri(addresses[peer]), $"The {peer} service"));
        setup.Services.AddSingleton(_ => new Peers(
            Enum.GetValues<Peer>().Where(setup.Reaches).ToDictionary(peer => peer, To),
            auth
        ));
    }

    private CallInvoker Invoker(Peer peer) =>
        auth.ServiceKey == "" && !auth.IsOff()
            ? throw Refusal.FailedPrecondition(
                "SERVICE_NOT_CONFIGURED",
                $"This service has no key with which to call {peer}. Set Auth__ServiceKey."
            )
            : this[peer].As(auth.ServiceKey);
}
