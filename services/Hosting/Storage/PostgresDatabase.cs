using System.Data.Common;
using DbUp;
using DbUp.Builder;
using Npgsql;

namespace Timetabling.Hosting.Storage;

/// <summary>A service's tables in a PostgreSQL schema, which any number of its replicas share.</summary>
internal sealed class PostgresDatabase : Database
{
    // The driver's default of 100 for each replica would soon use up a server's connections.
    private const int UsualPoolSize = 10;

    private readonly NpgsqlDataSource source;
    private readonly string connectionString;
    private readonly string schema;

    public PostgresDatabase(DatabaseSettings given, string schema)
    {
        try
        {
            var settings = new NpgsqlConnectionStringBuilder(
                $"Maximum Pool Size={UsualPoolSize};GSS Encryption Mode=Disable;{given.Postgres}"
            )
            {
                SearchPath = schema,
            };
            settings.Options = $"-c idle_in_transaction_session_timeout={given.SilenceSeconds}s {settings.Options}".Trim();
            connectionString = settings.ConnectionString;
            this.schema = schema;
            source = new NpgsqlDataSourceBuilder(connectionString) { Name = schema }.Build();
        }
        catch (Exception e) when (e is ArgumentException or KeyNotFoundException or FormatException)
        {
            throw new SetupException(
                "Database__Postgres cannot be read. Write it as Host=...;Database=...;Username=...;Password=..."
            );
        }
    }

    internal override string LockStatement => $"SELECT pg_advisory_xact_lock(hashtextextended('{schema}/' || @name, 0))";

    public override string SkipLocked(string table) => $"FOR UPDATE OF {table} SKIP LOCKED";

    public override void Dispose() => source.Dispose();

    internal override Task Upgrade(Action<UpgradeEngineBuilder> run, CancellationToken cancellation) =>
        Write(
            async session =>
            {
                await session.Execute("SET LOCAL idle_in_transaction_session_timeout = 0");
                await session.Lock("migration");

                // The scripts run on a connection of their own, which must be able to see the schema.
                await Read(
                    async other =>
                        await other.One<long>("SELECT count(*) FROM pg_namespace WHERE nspname = @schema", new { schema }) == 0
                            ? await other.Execute($"CREATE SCHEMA {schema}")
                            : 0,
                    cancellation
                );
                run(
                    DeployChanges
                        .To.PostgresqlDatabase(connectionString)
                        .JournalToPostgresqlTable(schema, Migration.Journal)
                        .WithVariable("blob", "bytea")
                );
                return true;
            },
            cancellation
        );

    protected override async Task<DbConnection> Open(CancellationToken cancellation) =>
        await source.OpenConnectionAsync(cancellation);
}
