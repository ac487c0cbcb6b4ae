using System.ComponentModel.DataAnnotations;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Timetabling.Hosting.Auth;
using Timetabling.Hosting.Calls;

namespace Timetabling.Hosting;

/// <summary>Configuration that a process cannot start with. Its message names the setting and the remedy.</summary>
internal sealed class SetupException(string message) : Exception(message);

/// <summary>What a service tells its host: its endpoints, its settings, and the other services that it needs.</summary>
internal sealed class ServiceSetup(WebApplicationBuilder builder)
{
    private readonly Dictionary<Type, object> settings = [];

    public IServiceCollection Services => builder.Services;

    public IConfiguration Configuration => builder.Configuration;

    /// <summary>Whether every service is in this process, as under `timetable serve`.</summary>
    public bool IsAllInOne { get; init; }

    internal WebApplicationBuilder Builder => builder;

    internal List<Action<WebApplication>> Routes { get; } = [];

    /// <summary>Reads and checks a section, and offers it to constructors. A key that is not known is an error.</summary>
    public T Settings<T>(string section)
        where T : class, new()
    {
        if (!settings.ContainsKey(typeof(T)))
        {
            var values = Read(section, new T());
            settings[typeof(T)] = values;
            Services.AddSingleton(values);
        }

        return (T)settings[typeof(T)];
    }

    /// <summary>Offers a gRPC service of the contract, to known callers only.</summary>
    public void Serve<TService>()
        where TService : class
    {
        Services.TryAddSingleton<TService>();
        Map(app => app.MapGrpcService<TService>().WithMetadata(new ContractEndpoint()));
    }

    /// <summary>Adds routes or middleware, once the application has been built.</summary>
    public void Map(Action<WebApplication> routes) => Routes.Add(routes);

    /// <summary>Runs a loop in the background for as long as the process serves.</summary>
    public void Run<TLoop>()
        where TLoop : BackgroundLoop
    {
        Services.TryAddSingleton<TLoop>();
        Services.AddHostedService(provider => provider.GetRequiredService<TLoop>());
    }

    /// <summary>Whether another service can be called.</summary>
    public bool Reaches(Peer peer) => IsAllInOne || Settings<PeerAddresses>("Services").ContainsKey(peer);

    /// <summary>Refuses to start without the addresses of some other services.</summary>
    public void Needs(params Peer[] peers)
    {
        foreach (var peer in peers.Where(peer => !Reaches(peer)))
        {
            throw new SetupException(
                $"Services__{peer} is not set. Give the address of the {peer} service, as in http://host:8081."
            );
        }
    }

    /// <summary>Lays a section over some defaults.</summary>
    internal T Read<T>(string section, T values)
        where T : class
    {
        var name = section.Replace(":", "__");
        try
        {
            Configuration.GetSection(section).Bind(values, binder => binder.ErrorOnUnknownConfiguration = true);
        }
        catch (InvalidOperationException e)
        {
            throw new SetupException($"The {name} settings cannot be read. {e.GetBaseException().Message}");
        }

        var faults = new List<ValidationResult>();
        return Validator.TryValidateObject(values, new ValidationContext(values), faults, validateAllProperties: true)
            ? values
            : throw new SetupException($"{name}__{faults[0].MemberNames.First()}: {faults[0].ErrorMessage}");
    }
}
