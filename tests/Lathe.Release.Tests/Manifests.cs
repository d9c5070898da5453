using System.Text;
using System.Text.RegularExpressions;
using k8s;
using k8s.Models;

namespace Lathe.Release.Tests;

/// <summary>
/// A rendered Kustomize folder, read strictly: a kind, field or type that the Kubernetes API lacks is an error.
/// </summary>
internal sealed class Manifests(List<object> objects)
{
    public static Task<string> RenderAsync(string folder) => Shell.RunAsync($"kubectl kustomize {folder}");

    public static Manifests Parse(string yaml) => new(KubernetesYaml.LoadAllFromString(yaml, strict: true));

    /// <summary>A null selector, like an empty one, takes every pod.</summary>
    public static bool Selects(IDictionary<string, string>? selector, V1Deployment deployment) =>
        selector?.All(deployment.Spec.Template.Metadata.Labels.Contains) ?? true;

    public static V1Container ContainerOf(V1Deployment deployment) => deployment.Spec.Template.Spec.Containers.Single();

    public static string ImageOf(V1Deployment deployment) => ContainerOf(deployment).Image.Split(':')[0].Split('/')[^1];

    public IEnumerable<T> All<T>() => objects.OfType<T>();

    public Container Resolve(V1Deployment deployment)
    {
        var container = ContainerOf(deployment);
        var environment = new Dictionary<string, string>(
            (container.EnvFrom ?? []).SelectMany(from => Secret(from.SecretRef.Name)));
        foreach (var variable in container.Env ?? [])
        {
            environment[variable.Name] = variable.ValueFrom?.SecretKeyRef is { } key ? Secret(key.Name)[key.Key] : variable.Value;
        }

        var files =
            from mount in container.VolumeMounts ?? []
            let map = deployment.Spec.Template.Spec.Volumes.Single(volume => volume.Name == mount.Name).ConfigMap
            where map is not null
            from file in All<V1ConfigMap>().Single(known => known.Name() == map.Name).Data
            select KeyValuePair.Create($"{mount.MountPath}/{file.Key}", file.Value);
        var services = All<V1Service>().Where(service => Selects(service.Spec.Selector, deployment)).ToList();

        // A headless Service translates no port, so each must be the container's own.
        Assert.All(services.SelectMany(service => service.Spec.Ports), port =>
            Assert.Equal(port.Port, container.Ports.Single(own => own.Name == port.TargetPort.Value).ContainerPort));
        return new Container(
            ImageOf(deployment),
            [.. services.Select(service => service.Name())],
            [.. (container.Args ?? []).Select(Expanded)],
            environment,
            new Dictionary<string, string>(files),
            [.. container.Ports.Select(port => port.ContainerPort)]);

        string Expanded(string text) => Regex.Replace(text, @"\$\((\w+)\)", name => environment[name.Groups[1].Value]);
    }

    /// <summary>Whether the network policies let one deployment's pods connect to another's.</summary>
    public bool Allows(V1Deployment from, V1Deployment to, int port)
    {
        var (leaving, entering) = (Policies(from, "Egress"), Policies(to, "Ingress"));
        var mayLeave = leaving.SelectMany(spec => spec.Egress ?? []).Any(rule => Covers(rule.To, to, rule.Ports));
        var mayEnter = entering.SelectMany(spec => spec.Ingress ?? []).Any(rule => Covers(rule.FromProperty, from, rule.Ports));
        return (leaving.Count == 0 || mayLeave) && (entering.Count == 0 || mayEnter);

        bool Covers(IList<V1NetworkPolicyPeer>? peers, V1Deployment peer, IList<V1NetworkPolicyPort>? ports) =>
            (peers?.Any(allowed => Selects(allowed.PodSelector?.MatchLabels, peer)) ?? true)
            && (ports?.Any(allowed => allowed.Port.Value == $"{port}" && allowed.Protocol is null or "TCP") ?? true);
    }

    private List<V1NetworkPolicySpec> Policies(V1Deployment deployment, string direction) =>
    [
        .. All<V1NetworkPolicy>().Select(policy => policy.Spec)
            .Where(policy => policy.PolicyTypes.Contains(direction) && Selects(policy.PodSelector.MatchLabels, deployment)),
    ];

    private Dictionary<string, string> Secret(string name) =>
        All<V1Secret>().Single(secret => secret.Name() == name).Data.ToDictionary(
            item => item.Key, item => Encoding.UTF8.GetString(item.Value));
}
