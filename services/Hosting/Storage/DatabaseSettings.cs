using System.ComponentModel.DataAnnotations;

namespace Timetabling.Hosting.Storage;

/// <summary>The Database section of the configuration: where the services that have tables keep them.</summary>
internal sealed class DatabaseSettings
{
    /// <summary>An Npgsql connection string. Each service keeps a schema of its own there.</summary>
    public string Postgres { get; set; } = "";

    /// <summary>Or a folder, in which each service keeps an SQLite file.</summary>
    public string Folder { get; set; } = "";

    /// <summary>PostgreSQL ends a transaction that is silent this long, so that a frozen replica's locks are freed.</summary>
    [Range(1, 3600)]
    public int SilenceSeconds { get; set; } = 30;
}
