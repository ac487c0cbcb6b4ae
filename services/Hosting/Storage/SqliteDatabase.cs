using System.Data.Common;
using Dapper;
using DbUp;
using DbUp.Builder;
using Microsoft.Data.Sqlite;

namespace Timetabling.Hosting.Storage;

/// <summary>
/// A service's tables in an SQLite file, as `timetable serve` keeps them. One transaction writes at a time, so it needs no
/// locks.
/// </summary>
internal sealed class SqliteDatabase(string folder, string schema) : Database
{
    private readonly string connectionString = new SqliteConnectionStringBuilder
    {
        DataSource = Path.GetFullPath(Path.Combine(folder, $"{schema}.db")),
        ForeignKeys = true,
    }.ConnectionString;

    // Writers queue here, since the driver waits for another writer by sleeping, a sixth of a second at a time.
    private readonly SemaphoreSlim writer = new(1);

    internal override string? LockStatement => null;

    public override string SkipLocked(string table) => "";

    public override async Task<T> Write<T>(Func<DbSession, Task<T>> write, CancellationToken cancellation)
    {
        await writer.WaitAsync(cancellation);
        try
        {
            return await base.Write(write, cancellation);
        }
        finally
        {
            writer.Release();
        }
    }

    public override void Dispose()
    {
        using var connection = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(connection);
    }

    /// <summary>The upgrade is one transaction, which takes the file's write lock before it reads the journal.</summary>
    internal override async Task Upgrade(Action<UpgradeEngineBuilder> run, CancellationToken cancellation)
    {
        Directory.CreateDirectory(folder);
        await using (var connection = await Open(cancellation))
        {
            await connection.ExecuteAsync("PRAGMA journal_mode = WAL");
        }

        run(
            DeployChanges.To.SqliteDatabase(connectionString).JournalToSqliteTable(Migration.Journal).WithVariable("blob", "blob")
        );
    }

    protected override async Task<DbConnection> Open(CancellationToken cancellation)
    {
        var connection = new SqliteConnection(connectionString);
        await connection.OpenAsync(cancellation);
        return connection;
    }
}
