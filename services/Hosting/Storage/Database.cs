using System.Data.Common;
using System.Reflection;
using DbUp.Builder;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Timetabling.Hosting.Storage;

/// <summary>One service's tables. Its SQL is written once, for both PostgreSQL and SQLite.</summary>
internal abstract class Database : IHealthCheck, IDisposable
{
    /// <summary>A database that hangs should make the replica unready, rather than make its probe hang too.</summary>
    private static readonly TimeSpan HealthCheckTimeout = TimeSpan.FromSeconds(2);

    /// <summary>Ends a query for rows to claim, so that those which another is claiming are passed over.</summary>
    public abstract string SkipLocked(string table);

    /// <summary>
    /// Registers a database under its schema's name, to be migrated by the assembly's scripts before the ports open.
    /// </summary>
    public static void AddTo(ServiceSetup setup, string schema, Assembly migrations)
    {
        var settings = setup.Settings<DatabaseSettings>("Database");
        if ((settings.Postgres == "") == (settings.Folder == ""))
        {
            throw new SetupException(
                "Set either Database__Postgres to a connection string, or Database__Folder to a folder for SQLite."
            );
        }

        setup.Services.AddKeyedSingleton<Database>(schema, (_, _) =>
            settings.Postgres == "" ? new SqliteDatabase(settings.Folder, schema) : new PostgresDatabase(settings, schema)
        );
        setup.Services.AddSingleton<IHostedService>(provider => new Migration(
            provider.GetRequiredKeyedService<Database>(schema),
            schema,
            migrations,
            provider.GetRequiredService<ILogger<Migration>>()
        ));
        setup
            .Services.AddHealthChecks()
            .Add(
                new HealthCheckRegistration(
                    schema,
                    provider => provider.GetRequiredKeyedService<Database>(schema),
                    failureStatus: null,
                    tags: null,
                    HealthCheckTimeout
                )
            );
    }

    public async Task<T> Read<T>(Func<DbSession, Task<T>> read, CancellationToken cancellation)
    {
        await using var connection = await Open(cancellation);
        return await read(new DbSession(this, connection, null, cancellation));
    }

    /// <summary>Runs in one transaction, which is committed unless it throws.</summary>
    public virtual async Task<T> Write<T>(Func<DbSession, Task<T>> write, CancellationToken cancellation)
    {
        await using var connection = await Open(cancellation);
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        var session = new DbSession(this, connection, transaction, cancellation);
        var result = await write(session);
        await transaction.CommitAsync(CancellationToken.None);
        session.Committed();
        return result;
    }

    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        try
        {
            await Read(session => session.One<long>("SELECT 1"), cancellationToken);
            return HealthCheckResult.Healthy();
        }
        catch (DbException e)
        {
            return HealthCheckResult.Unhealthy(e.Message);
        }
    }

    public abstract void Dispose();

    /// <summary>Holds a name until the transaction ends; null where only one can write at a time anyway.</summary>
    internal abstract string? LockStatement { get; }

    /// <summary>Runs an upgrade while no other replica can.</summary>
    internal abstract Task Upgrade(Action<UpgradeEngineBuilder> run, CancellationToken cancellation);

    protected abstract Task<DbConnection> Open(CancellationToken cancellation);
}
