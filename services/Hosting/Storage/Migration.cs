using System.Data.Common;
using System.Reflection;
using Polly;
using Polly.Retry;

namespace Timetabling.Hosting.Storage;

/// <summary>
/// Applies, in order of name and in one transaction, those of a service's Migrations/*.sql that its database has not had.
/// In them, $blob$ stands for the type of a column of bytes.
/// </summary>
internal sealed partial class Migration(Database database, string schema, Assembly scripts, ILogger<Migration> logger)
    : IHostedService
{
    public const string Journal = "migrations";

    /// <summary>In a cluster the database may be starting too. It is tried once a second.</summary>
    private const int SecondsToWait = 60;

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        var patience = new RetryStrategyOptions
        {
            ShouldHandle = new PredicateBuilder().Handle<DbException>(error => error.IsTransient),
            MaxRetryAttempts = SecondsToWait,
            Delay = TimeSpan.FromSeconds(1),
            OnRetry = retry =>
            {
                LogWaiting(retry.Outcome.Exception!.Message);
                return default;
            },
        };
        try
        {
            await new ResiliencePipelineBuilder()
                .AddRetry(patience)
                .Build()
                .ExecuteAsync(async attempt => await Apply(attempt), cancellationToken);
        }
        catch (Exception e) when (e is DbException or IOException or UnauthorizedAccessException)
        {
            throw new SetupException(
                $"The {schema} database cannot be used ({e.Message}). Check where it is, and that it may be written."
            );
        }
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private Task Apply(CancellationToken cancellation) =>
        database.Upgrade(
            builder =>
            {
                var result = builder
                    .WithScriptsEmbeddedInAssembly(scripts)
                    .WithTransaction()
                    .LogToNowhere()
                    .Build()
                    .PerformUpgrade();
                if (!result.Successful)
                {
                    throw result.Error;
                }

                foreach (var script in result.Scripts)
                {
                    LogApplied(script.Name, schema);
                }
            },
            cancellation
        );

    [LoggerMessage(LogLevel.Warning, "Waiting for the database: {Reason}")]
    private partial void LogWaiting(string reason);

    [LoggerMessage(LogLevel.Information, "Applied {Script} to {Schema}.")]
    private partial void LogApplied(string script, string schema);
}
