# Runs scripts/test on the QGIS of the Debian release $1, in a chroot of about 2.5 GB that is kept for next time.
source "$(dirname "$0")/setup.sh"

release=${1:?Name a Debian release: trixie has QGIS 3.40, and forky 3.44}
shift
jail=$cache/chroot-$release

if [ ! -x "$jail/usr/bin/apt-get" ]; then
    need_packages debootstrap debian-archive-keyring
    echo "Installing Debian $release into $jail"
    mkdir -p "$cache"
    # An older debootstrap does not know newer releases by name, and the script for sid serves them all.
    mirror=$(sed -n 's/^DEF_MIRROR="\(.*\)"$/\1/p' /usr/sbin/debootstrap)
    as_root debootstrap --variant=minbase --include=ca-certificates "$release" "$jail" "$mirror" sid >/dev/null
fi

# pip inside must reach the same index, and trust the same certificates, as pip outside.
as_root mkdir -p "$jail/projection_lab" "$jail/etc/projection-lab"
as_root cp /etc/ssl/certs/ca-certificates.crt "$jail/etc/projection-lab/"

# The mounts live in a namespace of their own, and vanish with it.
as_root unshare --mount bash -ec '
    jail=$1 root=$2
    shift 2
    mount -t proc proc "$jail/proc"
    mount --rbind /dev "$jail/dev"
    mount --bind "$root" "$jail/projection_lab"
    trusted=/etc/projection-lab/ca-certificates.crt
    exec chroot "$jail" env HOME=/root XDG_CACHE_HOME=/root/.cache LANG=C.UTF-8 PYTHONDONTWRITEBYTECODE=1 \
        PIP_CERT=$trusted REQUESTS_CA_BUNDLE=$trusted CURL_CA_BUNDLE=$trusted SSL_CERT_FILE=$trusted \
        /projection_lab/scripts/test "$@" -p no:cacheprovider
' chroot "$jail" "$root" "$@"
