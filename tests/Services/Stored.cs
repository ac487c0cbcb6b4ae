using Timetabling.Hosting;
using Timetabling.Tests.EndToEnd.Rig;
using Timetabling.Tests.Support;

[assembly: AssemblyFixture(typeof(Postgres))]

namespace Timetabling.Tests.Services;

public enum Store
{
    Sqlite,
    Postgres,
}

/// <summary>Tests that run once on each kind of database, with a server that is stopped after each.</summary>
public abstract class Stored : IAsyncDisposable
{
    private readonly List<Served> servers = [];
    private readonly Scratch scratch = new();
    private Task<string[]>? database;

    public static TheoryData<Store> Stores => [Store.Sqlite, Store.Postgres];

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(servers.Select(server => server.DisposeAsync().AsTask()));
        scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Each call starts one more replica on this test's database.</summary>
    private protected async Task<Api> Serve(Store store, string[]? settings = null, Action<ServiceSetup>? more = null)
    {
        Given.That(store == Store.Sqlite || Postgres.CanStart, Postgres.Absence);
        string[] all = [.. await (database ??= NewDatabase(store)), .. settings ?? []];
        var server = await Task.Run(() => Served.Start(all, more));
        lock (servers)
        {
            servers.Add(server);
        }

        return server.Api;
    }

    private async Task<string[]> NewDatabase(Store store) =>
        store == Store.Sqlite
            ? [$"Database:Folder={scratch.Folder}"]
            :
            [
                "Database:Folder=",
                $"Database:Postgres={await (await TestContext.Current.GetFixture<Postgres>())!.NewDatabase()}",
            ];
}
