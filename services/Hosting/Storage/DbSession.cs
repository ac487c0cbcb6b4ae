using System.Data.Common;
using Dapper;

namespace Timetabling.Hosting.Storage;

/// <summary>
/// An open connection to run SQL on, as <see cref="Database"/> lends it: within a transaction for a write, and without for a
/// read.
/// </summary>
internal sealed class DbSession(
    Database database,
    DbConnection connection,
    DbTransaction? transaction,
    CancellationToken cancellation
)
{
    private Action? afterCommit;

    public async Task<List<T>> Query<T>(string sql, object? values = null) =>
        (await connection.QueryAsync<T>(Command(sql, values))).AsList();

    /// <summary>The default value if there is no row.</summary>
    public Task<T?> One<T>(string sql, object? values = null) => connection.QuerySingleOrDefaultAsync<T>(Command(sql, values));

    /// <summary>Gives how many rows changed.</summary>
    public Task<int> Execute(string sql, object? values = null) => connection.ExecuteAsync(Command(sql, values));

    /// <summary>Waits until no other transaction, on any replica, holds a name, and then holds it until this one ends.</summary>
    public Task Lock(string name) => database.LockStatement is { } sql ? Execute(sql, new { name }) : Task.CompletedTask;

    public void AfterCommit(Action action) => afterCommit += action;

    internal void Committed() => afterCommit?.Invoke();

    private CommandDefinition Command(string sql, object? values) =>
        new(sql, values, transaction, cancellationToken: cancellation);
}
