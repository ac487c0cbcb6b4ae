using Timetabling.Hosting.Storage;
using Timetabling.Tests.EndToEnd.Rig;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Services;

public sealed class DatabaseTests(Postgres postgres)
{
    [Fact]
    public async Task A_replica_that_freezes_within_a_transaction_loses_its_locks_and_cannot_commit()
    {
        Given.That(Postgres.CanStart, Postgres.Absence);
        using var database = new PostgresDatabase(new() { Postgres = await postgres.NewDatabase(), SilenceSeconds = 1 }, "test");
        var (locked, thawed) = (new TaskCompletionSource(), new TaskCompletionSource());
        async Task<bool> Hold(DbSession session, Task until)
        {
            await session.Lock("run");
            locked.TrySetResult();
            await until;
            return true;
        }

        var frozen = database.Write(session => Hold(session, thawed.Task), default);
        await locked.Task;

        Assert.True(await database.Write(session => Hold(session, Task.CompletedTask), default).WaitAsync(Eventually.Patience));
        thawed.SetResult();
        await Assert.ThrowsAnyAsync<System.Data.Common.DbException>(() => frozen);
    }
}
