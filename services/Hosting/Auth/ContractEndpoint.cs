namespace Timetabling.Hosting.Auth;

/// <summary>Marks an endpoint as a method of the contract, which needs a known caller. Health and reflection do not.</summary>
internal sealed class ContractEndpoint;
