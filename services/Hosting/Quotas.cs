using Timetabling.Hosting.Calls;

namespace Timetabling.Hosting;

/// <summary>
/// The Quotas section of the configuration: a default <see cref="Quota"/>, and what differs for some faculties.
/// </summary>
internal sealed class Quotas
{
    /// <summary>A request is held in memory whole, so this trades the largest upload against what a replica needs.</summary>
    private const string UsualMessageMegabytes = "128";

    /// <summary>A protobuf message must stay under 2 GB.</summary>
    private const int MostMessageMegabytes = 1024;

    private readonly Quota usual;
    private readonly Dictionary<string, Quota> byFaculty;

    private Quotas(ServiceSetup setup)
    {
        usual = setup.Read("Quotas:Default", new Quota());
        byFaculty = setup
            .Configuration.GetSection("Quotas:Faculties")
            .GetChildren()
            .ToDictionary(
                faculty => faculty.Key,
                faculty => setup.Read(faculty.Path, usual with { }),
                StringComparer.OrdinalIgnoreCase
            );
        var given = setup.Configuration["Quotas:MessageMegabytes"] ?? UsualMessageMegabytes;
        if (!int.TryParse(given, out var megabytes) || megabytes is < 1 or > MostMessageMegabytes)
        {
            throw new SetupException($"Quotas__MessageMegabytes must be a number from 1 to {MostMessageMegabytes}.");
        }

        MessageBytes = megabytes << 20;
    }

    /// <summary>The largest request, for every faculty.</summary>
    public int MessageBytes { get; }

    public Quota Of(Faculty faculty) => byFaculty.GetValueOrDefault(faculty.Id, usual);

    internal static Quotas AddTo(ServiceSetup setup)
    {
        var quotas = new Quotas(setup);
        setup.Services.AddSingleton(quotas);
        return quotas;
    }
}
